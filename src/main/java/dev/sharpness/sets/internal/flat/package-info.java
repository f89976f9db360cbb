/** Flat polytopes within their affine hulls, and the errors that keep their equalities. */
@NullMarked
package dev.sharpness.sets.internal.flat;

import org.jspecify.annotations.NullMarked;
