/** The parts of a problem that the bounds and the learner share. Not part of the API. */
@NullMarked
package dev.sharpness.regret.internal;

import org.jspecify.annotations.NullMarked;
