package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import java.util.List;

/**
 * A semi-axis of the ellipsoid with the matrix Q: the root of an eigenvalue, and its eigenvector.
 *
 * @param direction a unit vector, as computed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Axis(Enclosure length, double[] direction) {
  /** Returns the longest semi-axis. */
  public static Axis longest(List<RationalVector> shape) {
    Spectrum spectrum = Spectrum.ofScaled(shape);
    return new Axis(
        spectrum.largest().sqrt().times(Enclosure.sqrt(Spectrum.scale(shape))),
        spectrum.leadingVector());
  }

  /** Returns the shortest semi-axis. It comes from Q's exact inverse, so a needle's is accurate. */
  public static Axis shortest(List<RationalVector> shape) {
    Axis polar = longest(Matrices.inverse(shape).orElseThrow());
    return new Axis(Enclosure.exactly(1).dividedBy(polar.length), polar.direction);
  }
}
