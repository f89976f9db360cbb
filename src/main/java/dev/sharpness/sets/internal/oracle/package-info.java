/** Convex constraints as floating-point oracles with error bounds, and optimisation over them. */
@NullMarked
package dev.sharpness.sets.internal.oracle;

import org.jspecify.annotations.NullMarked;
