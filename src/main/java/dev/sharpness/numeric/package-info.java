/** Exact rationals, and enclosures of what cannot be computed exactly. */
@NullMarked
package dev.sharpness.numeric;

import org.jspecify.annotations.NullMarked;
