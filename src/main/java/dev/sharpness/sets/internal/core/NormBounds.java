package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.sets.Norm;
import java.util.ArrayList;
import java.util.List;

/** The norm of an exact vector, between two rationals. */
public final class NormBounds {
  private NormBounds() {}

  /** Returns bounds that are equal for p = 1 and ∞, along an axis, and for rational roots. */
  public static RationalInterval of(Norm norm, RationalVector x) {
    if (norm.equals(Norm.EUCLIDEAN)) {
      return RationalInterval.sqrt(x.dot(x));
    }
    List<Rational> sizes = new ArrayList<>();
    for (int i = 0; i < x.dimension(); i++) {
      if (x.get(i).signum() != 0) {
        sizes.add(x.get(i).abs());
      }
    }
    if (norm.equals(Norm.ONE)) {
      return RationalInterval.exactly(sizes.stream().reduce(Rational.ZERO, Rational::plus));
    }
    Rational largest = sizes.stream().reduce(Rational.ZERO, Rational::max);
    if (norm.isPolyhedral() || sizes.size() <= 1) {
      return RationalInterval.exactly(largest);
    }
    double scaled = norm.length(x.times(Rational.ONE.dividedBy(largest)).toDoubles());
    double error = scaled * Rounding.ofSum(x.dimension() + 6);
    return new RationalInterval(
        largest.times(Rational.ofBinary(scaled - error)),
        largest.times(Rational.ofBinary(scaled + error)));
  }
}
