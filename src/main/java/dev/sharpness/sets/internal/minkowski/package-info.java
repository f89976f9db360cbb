/** Minkowski subtraction, D ⊖ W, for every kind of set. {@code Subtraction} is the entry. */
@NullMarked
package dev.sharpness.sets.internal.minkowski;

import org.jspecify.annotations.NullMarked;
