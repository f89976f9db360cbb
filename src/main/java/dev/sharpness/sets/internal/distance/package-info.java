/** Distances to convex sets in any norm, and the cells and bounds that searches build from them. */
@NullMarked
package dev.sharpness.sets.internal.distance;

import org.jspecify.annotations.NullMarked;
