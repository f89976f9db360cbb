/** The depth of points in a non-convex set: their distance to its complement, in floating point. */
@NullMarked
package dev.sharpness.sets.internal.depth;

import org.jspecify.annotations.NullMarked;
