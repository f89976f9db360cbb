/** Trials against a known Θ, and their statistics. Not part of the API. */
@NullMarked
package dev.sharpness.bandit.internal.simulate;

import org.jspecify.annotations.NullMarked;
