package dev.sharpness.io.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.sharpness.numeric.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** Doubles that went through text, which must give the same set as they do from a binary file. */
public final class PrintedDoubles {
  /** So many digits tell any two doubles apart. */
  private static final int DOUBLE_DIGITS = 17;

  private static final Pattern PRINTED = Pattern.compile("-?\\d{1,20}\\.\\d{1,40}(e[-+]\\d{2,3})?");

  private PrintedDoubles() {}

  /**
   * Reads a number that a program printed from a double. If the text is that double rounded to 17
   * digits or more, as 1.000000000000000056e-01 is, this gives its shortest decimal: 1/10.
   *
   * @throws NumberFormatException as {@link NumberText#parse} does
   */
  public static Rational parse(String text) {
    if (text.length() <= DOUBLE_DIGITS || !PRINTED.matcher(text).matches()) {
      return NumberText.parse(text);
    }
    BigDecimal written = new BigDecimal(text);
    double nearest = NumberInput.parseDouble(text, true);
    MathContext digits = new MathContext(written.precision(), RoundingMode.HALF_EVEN);
    boolean printed =
        written.precision() >= DOUBLE_DIGITS
            && Double.isFinite(nearest)
            && new BigDecimal(nearest).round(digits).compareTo(written) == 0;
    return printed ? NumberText.ofDouble(nearest) : NumberText.parse(text);
  }
}
