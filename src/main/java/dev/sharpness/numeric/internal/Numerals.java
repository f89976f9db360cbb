package dev.sharpness.numeric.internal;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.StringJoiner;

/** Numbers as people read them in a message: six digits, whatever the locale. */
public final class Numerals {
  private static final int DIGITS = 6;
  private static final int MOST_ITEMS = 8;

  private Numerals() {}

  /** Returns the number, rounded to the nearest. */
  public static String of(double number) {
    return of(number, RoundingMode.HALF_EVEN);
  }

  /** Returns the number, rounded in the given direction. */
  public static String of(double number, RoundingMode direction) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "unknown" : (number > 0 ? "infinity" : "-infinity");
    }
    return of(new BigDecimal(Doubles.shortest(number)).round(new MathContext(DIGITS, direction)));
  }

  /** Returns the number, rounded to the nearest. */
  public static String of(Rational number) {
    BigDecimal denominator = new BigDecimal(number.denominator());
    return of(new BigDecimal(number.numerator()).divide(denominator, new MathContext(DIGITS)));
  }

  /**
   * Returns a coordinate in a set of some size, to six digits of that size. So it shows neither
   * rounding noise near zero, nor too little far from the origin.
   */
  public static String coordinate(Rational number, double size) {
    if (!(size > 0 && Double.isFinite(size))) {
      return of(number);
    }
    int decimals = DIGITS - (int) Math.ceil(Math.log10(size));
    BigDecimal rounded =
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), decimals, RoundingMode.HALF_EVEN);
    return of(rounded.round(MathContext.DECIMAL64));
  }

  /** Returns the coordinates in brackets. */
  public static String of(RationalVector point) {
    StringJoiner text = new StringJoiner(", ", "(", ")");
    point.toList().forEach(entry -> text.add(of(entry)));
    return text.toString();
  }

  /** Joins items with commas; a long list is cut short, and says how many are left out. */
  public static String list(List<String> items) {
    return items.size() <= MOST_ITEMS
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, MOST_ITEMS - 2))
            + " and "
            + (items.size() - MOST_ITEMS + 2)
            + " more";
  }

  private static String of(BigDecimal rounded) {
    BigDecimal bare = rounded.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    return exponent >= -4 && exponent < Math.max(DIGITS, bare.precision())
        ? bare.toPlainString()
        : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
