package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import java.util.List;

/**
 * A semi-axis of the ellipsoid with the matrix Q: the root of an eigenvalue, and its eigenvector.
 *
 * @param direction a unit vector, as computed
 */
public record SemiAxis(Enclosure length, double[] direction) {
  /** Up to this dimension the exact inverse takes no time. */
  private static final int FEW = 10;

  /** This relative width is well below the gap between H and the last shrinkage. */
  private static final double ACCURATE = 1e-10;

  /** Returns the longest semi-axis. */
  public static SemiAxis longest(List<RationalVector> shape) {
    return Spectrum.ofScaled(shape).semiAxis(0, Spectrum.scale(shape));
  }

  /**
   * Returns the shortest semi-axis. Where rounding blurs it, as in a needle, it comes from Q's
   * exact inverse, if the budget allows that.
   */
  public static SemiAxis shortest(List<RationalVector> shape) {
    SemiAxis rounded = Spectrum.ofScaled(shape).semiAxis(shape.size() - 1, Spectrum.scale(shape));
    return shape.size() > FEW && rounded.length.isWithin(ACCURATE)
        ? rounded
        : Budget.current().callOrElse(() -> byInverse(shape), () -> rounded);
  }

  private static SemiAxis byInverse(List<RationalVector> shape) {
    SemiAxis polar = longest(Matrices.inverse(shape).orElseThrow());
    return new SemiAxis(Enclosure.exactly(1).dividedBy(polar.length), polar.direction);
  }
}
