/**
 * Linear programming and projection in floating point. {@code DualSimplex} and {@code
 * ActiveSetProjection} take in one violated row at a time; the other classes choose those rows. No
 * answer here is a proof, so callers check what they rely on. Not part of the API.
 */
@NullMarked
package dev.sharpness.numeric.internal.solve;

import org.jspecify.annotations.NullMarked;
