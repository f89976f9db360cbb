/** Minkowski subtraction, D ⊖ W, for every kind of set. */
@NullMarked
package dev.sharpness.sets.internal.minkowski;

import org.jspecify.annotations.NullMarked;
