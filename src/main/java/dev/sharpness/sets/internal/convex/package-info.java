/** Curved convex bodies. Not API. */
@NullMarked
package dev.sharpness.sets.internal.convex;

import org.jspecify.annotations.NullMarked;
