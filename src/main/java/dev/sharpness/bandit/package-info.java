/** The safe optimistic learner, and a simulator that runs it. */
@NullMarked
package dev.sharpness.bandit;

import org.jspecify.annotations.NullMarked;
