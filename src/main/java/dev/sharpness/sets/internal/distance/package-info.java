/**
 * Distances from a point to a convex set in any p-norm, in floating point and with a certificate
 * for each end; and what a branch and bound builds from them: cells, linearizations, minorants and
 * minimax bounds.
 */
@NullMarked
package dev.sharpness.sets.internal.distance;

import org.jspecify.annotations.NullMarked;
