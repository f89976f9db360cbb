package dev.sharpness.sets.internal;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.RationalBounds;
import dev.sharpness.sets.Norm;

/** The norm of an exact vector, between two rationals. */
public final class NormBounds {
  private NormBounds() {}

  /** Returns bounds that are equal for p = 1 and ∞, along an axis, and for rational roots. */
  public static RationalBounds of(Norm norm, RationalVector x) {
    if (norm.equals(Norm.EUCLIDEAN)) {
      return RationalBounds.sqrt(x.dot(x));
    }
    Rational sum = Rational.ZERO;
    Rational largest = Rational.ZERO;
    for (int i = 0; i < x.dimension(); i++) {
      sum = sum.plus(x.get(i).abs());
      largest = largest.max(x.get(i).abs());
    }
    if (norm.isPolyhedral() || sum.equals(largest)) {
      return RationalBounds.exactly(norm.equals(Norm.ONE) ? sum : largest);
    }
    double scaled = norm.length(x.times(Rational.ONE.dividedBy(largest)).toDoubles());
    double error = scaled * (x.dimension() + 10) * Doubles.EPSILON;
    return new RationalBounds(
        largest.times(Rational.ofBinary(scaled - error)),
        largest.times(Rational.ofBinary(scaled + error)));
  }
}
