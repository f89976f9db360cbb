/** Arithmetic, linear programming and projection kernels. Not API. */
@NullMarked
package dev.sharpness.numeric.internal;

import org.jspecify.annotations.NullMarked;
