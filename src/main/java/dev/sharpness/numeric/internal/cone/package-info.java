/** Polyhedral cones in exact arithmetic: their extreme rays, and whether they have any. */
@NullMarked
package dev.sharpness.numeric.internal.cone;

import org.jspecify.annotations.NullMarked;
