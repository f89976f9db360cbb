/** The arrays of MATLAB, Octave and NumPy. */
@NullMarked
package dev.sharpness.io.internal.array;

import org.jspecify.annotations.NullMarked;
