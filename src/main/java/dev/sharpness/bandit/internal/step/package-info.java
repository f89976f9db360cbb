/**
 * The confidence region, and the optimistic step as a disjunctive convex program. Not part of the
 * API.
 */
@NullMarked
package dev.sharpness.bandit.internal.step;

import org.jspecify.annotations.NullMarked;
