package dev.sharpness.sets.internal;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.RationalBounds;
import dev.sharpness.sets.Norm;
import java.util.List;

/** The norm of an exact vector, between two rationals. */
public final class NormBounds {
  private NormBounds() {}

  /** Returns bounds that are equal for p = 1 and ∞, along an axis, and for rational roots. */
  public static RationalBounds of(Norm norm, RationalVector x) {
    if (norm.equals(Norm.EUCLIDEAN)) {
      return RationalBounds.sqrt(x.dot(x));
    }
    List<Rational> sizes =
        x.toList().stream().map(Rational::abs).filter(size -> size.signum() > 0).toList();
    if (norm.equals(Norm.ONE)) {
      return RationalBounds.exactly(sizes.stream().reduce(Rational.ZERO, Rational::plus));
    }
    Rational largest = sizes.stream().reduce(Rational.ZERO, Rational::max);
    if (norm.isPolyhedral() || sizes.size() <= 1) {
      return RationalBounds.exactly(largest);
    }
    double scaled = norm.length(x.times(Rational.ONE.dividedBy(largest)).toDoubles());
    double error = scaled * (x.dimension() + 10) * Doubles.EPSILON;
    return new RationalBounds(
        largest.times(Rational.ofBinary(scaled - error)),
        largest.times(Rational.ofBinary(scaled + error)));
  }
}
