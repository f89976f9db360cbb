/** The estimator and the optimistic step. Not part of the API. */
@NullMarked
package dev.sharpness.bandit.internal;

import org.jspecify.annotations.NullMarked;
