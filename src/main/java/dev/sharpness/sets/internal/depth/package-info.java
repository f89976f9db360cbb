/**
 * The depth of points in a non-convex set, which is their distance to its complement, and the
 * largest depth, its inradius. A {@code LocalRegion} holds the set in floating point, as patches,
 * and its complement as obstacles.
 */
@NullMarked
package dev.sharpness.sets.internal.depth;

import org.jspecify.annotations.NullMarked;
