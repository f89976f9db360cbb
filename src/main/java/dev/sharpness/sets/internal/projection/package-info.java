/** Images and Minkowski sums of polyhedra, at a cost that follows the size of the result. */
@NullMarked
package dev.sharpness.sets.internal.projection;

import org.jspecify.annotations.NullMarked;
