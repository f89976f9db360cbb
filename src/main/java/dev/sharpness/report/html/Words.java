package dev.sharpness.report.html;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.Text;
import dev.sharpness.sets.Norm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers and names as they stand in a report's sentences and legends. */
final class Words {
  /** Stands in a table where there is no value. */
  static final String NONE = "–";

  private static final int DIGITS = 4;
  private static final MathContext MOST_DIGITS = new MathContext(13);
  private static final int MOST_ZEROS = 6;

  private Words() {}

  /** Returns the number to four digits; tables have more. */
  static String rounded(double number) {
    return rounded(number, RoundingMode.HALF_EVEN);
  }

  static String rounded(double number, RoundingMode direction) {
    if (!Double.isFinite(number)) {
      return Numerals.of(number);
    }
    double rounded = new BigDecimal(number).round(new MathContext(DIGITS, direction)).doubleValue();
    return Math.abs(rounded) >= 1e4 && Math.abs(rounded) < 1e7
        ? count(Math.round(rounded))
        : Numerals.of(rounded);
  }

  /** Returns a whole number with its thousands set apart. */
  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns a count with its noun, whose plural must end in s. */
  static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /**
   * Returns a point of a set. Its digits go by the set's thickness, so that they show neither
   * rounding noise near zero, nor too little far from the origin.
   */
  static String point(RationalVector point, AnalysisResults set) {
    double thickness = set.analysis().maxShrinkage().lower();
    int decimals = DIGITS + 1 - (thickness > 0 ? (int) Math.ceil(Math.log10(thickness)) : 0);
    List<String> names = set.variables();
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < point.dimension(); i++) {
      entries.add(
          (i < names.size() ? names.get(i) + "\u00a0=\u00a0" : "")
              + digits(decimal(point.get(i), decimals).round(MOST_DIGITS)));
    }
    return "(" + Text.list(entries) + ")";
  }

  /** Returns the number, rounded to so many decimals; a negative count rounds to tens and so on. */
  static BigDecimal decimal(Rational number, int decimals) {
    return new BigDecimal(number.numerator())
        .divide(new BigDecimal(number.denominator()), decimals, RoundingMode.HALF_EVEN);
  }

  /** Returns all the digits of a number, with an exponent where it would have many zeros. */
  static String digits(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return bare.scale() < -MOST_ZEROS || bare.scale() > bare.precision() + MOST_ZEROS
        ? bare.toString().replace("E+", "e").replace('E', 'e')
        : bare.toPlainString();
  }

  static String norm(Norm norm) {
    return (norm.equals(Norm.INFINITY) ? "∞" : norm.toString()) + "-norm";
  }
}
