package dev.sharpness.bandit.internal.certify;

import dev.sharpness.numeric.internal.Doubles;
import java.math.BigDecimal;
import java.util.List;

/**
 * How finely some columns of a log are written. They may have been rounded to a number of decimals
 * or to one of digits, and a number is allowed the coarser of the two.
 *
 * @param place the value of the last decimal that any number uses
 * @param digits the most significant digits that any number has; 0 if all are zero
 */
record Resolution(double place, int digits) {
  /** The resolution of numbers that were not rounded. */
  static final Resolution EXACT = new Resolution(0, 0);

  /** Only about so many rows are looked at, which can only make the resolution seem coarser. */
  private static final int SAMPLE = 1000;

  /** Keeps a power of ten in its own decade, however it and its logarithm are rounded. */
  private static final double DECADE_ROUNDING = 1e-12;

  /** Returns the resolution of the columns from {@code from} to before {@code to}. */
  static Resolution of(List<double[]> log, int from, int to) {
    int decimals = Integer.MIN_VALUE;
    int digits = 0;
    for (int row = 0; row < log.size(); row += 1 + log.size() / SAMPLE) {
      for (int column = from; column < to; column++) {
        double value = log.get(row)[column];
        if (value != 0) {
          BigDecimal written = new BigDecimal(Doubles.shortest(value)).stripTrailingZeros();
          decimals = Math.max(decimals, written.scale());
          digits = Math.max(digits, written.precision());
        }
      }
    }
    return digits == 0 ? EXACT : new Resolution(StrictMath.pow(10, -decimals), digits);
  }

  /** Returns how far a number of these columns may be from the one that was rounded to it. */
  double error(double value) {
    if (digits == 0 || value == 0) {
      return place / 2;
    }
    double decade = Math.floor(StrictMath.log10(Math.abs(value)) + DECADE_ROUNDING);
    return Math.max(place, StrictMath.pow(10, decade + 1 - digits)) / 2;
  }
}
