package dev.sharpness.io.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Doubles;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as files spell them, read and written exactly and within the {@link Limits}. */
public final class NumberText {
  /** The hyphens, dashes and minus signs that word processors put for a minus. */
  private static final String MINUS_SIGNS = "-−‐‑‒–﹣－";

  /** So many decimal digits always fit a long. */
  public static final int LONG_DIGITS = 18;

  /** So many digits tell any two doubles apart. */
  private static final int DOUBLE_DIGITS = 17;

  private static final Pattern PRINTED = Pattern.compile("-?\\d{1,20}\\.\\d{1,40}(e[-+]\\d{2,3})?");

  private static final int SMALL = 128;
  private static final int SHARED_POWERS = 32;
  private static final double BITS_OF_FIVE = Math.log(5) / Math.log(2);
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  // Large files hold the same small integers and the same denominators 2^i·5^j over and over. Both
  // tables are filled on demand; a race only makes an equal immutable value twice.
  private static final @Nullable Rational[] INTEGERS = new Rational[2 * SMALL];
  private static final @Nullable BigInteger[] DENOMINATORS =
      new BigInteger[SHARED_POWERS * SHARED_POWERS];

  private NumberText() {}

  /** Returns whether the character is some kind of minus sign. */
  public static boolean isMinus(char c) {
    return c == '-' || (c > 0x7f && MINUS_SIGNS.indexOf(c) >= 0);
  }

  /** Returns whether the character is one of 0 to 9. */
  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Returns whether the text is spelled as a decimal or a fraction, of whatever size. */
  public static boolean isNumber(String text) {
    int slash = text.indexOf('/');
    return slash < 0
        ? isDecimal(text)
        : isDecimal(text.substring(0, slash).strip())
            && isDecimal(text.substring(slash + 1).strip());
  }

  private static boolean isDecimal(String text) {
    int start = afterSign(text, 0);
    int end = endOfDecimal(text, start);
    return end > start && end == text.length();
  }

  /** Returns the end of the unsigned decimal at {@code start}, or {@code start} if none is. */
  public static int endOfDecimal(String text, int start) {
    int end = afterDigits(text, start);
    if (end < text.length() && text.charAt(end) == '.') {
      int last = afterDigits(text, end + 1);
      end = last - start > 1 ? last : start;
    }
    if (end > start && end < text.length() && (text.charAt(end) | 0x20) == 'e') {
      int digits = afterSign(text, end + 1);
      int last = afterDigits(text, digits);
      return last > digits ? last : end;
    }
    return end;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || isMinus(text.charAt(at))) ? at + 1 : at;
  }

  private static int afterDigits(String text, int start) {
    int end = start;
    while (end < text.length() && isDigit(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /**
   * Reads a decimal or a fraction.
   *
   * @throws NumberFormatException with words for the user, if it is neither or is past a limit
   */
  public static Rational parse(String text) {
    if (!isNumber(text)) {
      boolean special = text.matches("(?i)[-+−]?\\.?(nan|inf|infinity|∞)");
      throw new NumberFormatException(
          "expected a " + (special ? "finite " : "") + "number, found " + Words.quote(text));
    }
    int slash = text.indexOf('/');
    if (slash < 0) {
      return decimal(text);
    }
    Rational divisor = decimal(text.substring(slash + 1).strip());
    if (divisor.signum() == 0) {
      throw new NumberFormatException("division by zero in " + Words.quote(text));
    }
    return decimal(text.substring(0, slash).strip()).dividedBy(divisor);
  }

  /**
   * Reads a number that a program printed from a double. If the text is that double rounded to 17
   * digits or more, as 1.000000000000000056e-01 is, this gives its shortest decimal: 1/10.
   *
   * @throws NumberFormatException as {@link #parse} does
   */
  public static Rational parsePrinted(String text) {
    if (text.length() <= DOUBLE_DIGITS || !PRINTED.matcher(text).matches()) {
      return parse(text);
    }
    BigDecimal written = new BigDecimal(text);
    double nearest = NumberInput.parseDouble(text, true);
    MathContext digits = new MathContext(written.precision(), RoundingMode.HALF_EVEN);
    boolean printed =
        written.precision() >= DOUBLE_DIGITS
            && Double.isFinite(nearest)
            && new BigDecimal(nearest).round(digits).compareTo(written) == 0;
    return printed ? ofDouble(nearest) : parse(text);
  }

  private static Rational decimal(String text) {
    if (text.length() > Limits.DIGITS) {
      throw new NumberFormatException(
          Words.quote(text) + " is " + Limits.past(Limits.DIGITS, "digits"));
    }
    int start = afterSign(text, 0);
    int end = start;
    int scale = 0;
    int digits = 0;
    long mantissa = 0;
    boolean decimals = false;
    for (; end < text.length() && (text.charAt(end) | 0x20) != 'e'; end++) {
      char c = text.charAt(end);
      if (c == '.') {
        decimals = true;
      } else {
        mantissa = 10 * mantissa + (c - '0');
        digits += digits > 0 || c != '0' ? 1 : 0;
        scale += decimals ? 1 : 0;
      }
    }
    scale -= exponent(text, end);
    boolean negative = isMinus(text.charAt(0));
    if (digits <= LONG_DIGITS) {
      return scaled(negative ? -mantissa : mantissa, scale);
    }
    BigInteger whole = new BigInteger(text.substring(start, end).replace(".", ""));
    return shared(Rational.of(new BigDecimal(negative ? whole.negate() : whole, scale)));
  }

  private static int exponent(String text, int letter) {
    if (letter == text.length()) {
      return 0;
    }
    int size = 0;
    for (int i = afterSign(text, letter + 1); i < text.length() && size < Limits.DIGITS; i++) {
      size = 10 * size + (text.charAt(i) - '0');
    }
    int exponent = isMinus(text.charAt(letter + 1)) ? -size : size;
    if (exponent < Limits.MIN_EXPONENT || exponent > Limits.MAX_EXPONENT) {
      throw new NumberFormatException(
          "%s is out of range: expected an exponent from %s to %s"
              .formatted(Words.quote(text), Limits.MIN_EXPONENT, Limits.MAX_EXPONENT));
    }
    return exponent;
  }

  /** Returns mantissa / 10^scale. */
  public static Rational scaled(long mantissa, int scale) {
    if (mantissa == 0 || scale == 0) {
      return of(mantissa);
    }
    if (scale < 0 || scale >= SHARED_POWERS) {
      return shared(Rational.of(BigDecimal.valueOf(mantissa, scale)));
    }
    int cancelled = Math.min(scale, Long.numberOfTrailingZeros(mantissa));
    long numerator = mantissa >> cancelled;
    int fives = scale;
    for (; fives > 0 && numerator % 5 == 0; fives--) {
      numerator /= 5;
    }
    return cancelled == scale && fives == 0
        ? of(numerator)
        : Rational.of(BigInteger.valueOf(numerator), denominator(scale - cancelled, fives));
  }

  private static BigInteger denominator(int twos, int fives) {
    BigInteger denominator = DENOMINATORS[twos * SHARED_POWERS + fives];
    if (denominator == null) {
      denominator = FIVE.pow(fives).shiftLeft(twos);
      DENOMINATORS[twos * SHARED_POWERS + fives] = denominator;
    }
    return denominator;
  }

  /** Returns the j of a denominator 2^i·5^j; for another, the j that comes nearest in size. */
  private static int fives(BigInteger denominator) {
    int bits = denominator.bitLength() - denominator.getLowestSetBit();
    return bits == 1 ? 0 : (int) ((bits - 1) / BITS_OF_FIVE) + 1;
  }

  /** Returns the number, built of shared parts where there are such. */
  private static Rational shared(Rational number) {
    if (isShared(number)) {
      return of(number.numerator().longValue());
    }
    BigInteger own = number.denominator();
    return isShared(own)
        ? Rational.of(number.numerator(), denominator(own.getLowestSetBit(), fives(own)))
        : number;
  }

  /** Returns whether all numbers of this value that are read here are one object. */
  static boolean isShared(Rational number) {
    return number.numerator().bitLength() < 8 && number.denominator().equals(BigInteger.ONE);
  }

  /** Returns whether the decimals with this denominator share it. */
  static boolean isShared(BigInteger denominator) {
    int twos = denominator.getLowestSetBit();
    int fives = fives(denominator);
    return Math.max(twos, fives) < SHARED_POWERS && denominator.equals(denominator(twos, fives));
  }

  public static Rational of(long value) {
    if (value < -SMALL || value >= SMALL) {
      return Rational.of(value);
    }
    Rational number = INTEGERS[(int) value + SMALL];
    if (number == null) {
      number = Rational.of(value);
      INTEGERS[(int) value + SMALL] = number;
    }
    return number;
  }

  /**
   * Returns the shortest decimal that rounds to the double.
   *
   * @throws NumberFormatException if it is not finite
   */
  public static Rational ofDouble(double value) {
    return value == (int) value ? of((int) value) : parse(Doubles.shortest(value));
  }

  /**
   * Returns the shortest decimal that rounds to the float, so that 0.1f is 1/10. A whole number
   * stays as it is.
   *
   * @throws NumberFormatException if it is not finite
   */
  public static Rational ofFloat(float value) {
    return value == (int) value ? of((int) value) : parse(NumberOutput.toString(value, true));
  }

  /** Returns the number as a decimal if a short enough one is exact, and else as a fraction. */
  public static String format(Rational number) {
    BigInteger denominator = number.denominator();
    String fraction = number.toString();
    int twos = denominator.getLowestSetBit();
    if (denominator.equals(BigInteger.ONE)
        || !FIVE.pow(fives(denominator)).shiftLeft(twos).equals(denominator)) {
      return fraction;
    }
    BigDecimal decimal = new BigDecimal(number.numerator()).divide(new BigDecimal(denominator));
    int exponent = decimal.precision() - decimal.scale() - 1;
    String text = decimal.toPlainString();
    if (exponent < -6 && exponent >= Limits.MIN_EXPONENT) {
      // YAML 1.1 takes an exponent for a number only after a decimal point.
      String mantissa = decimal.scaleByPowerOfTen(-exponent).toPlainString();
      // And 18 decimals would be the layout of savetxt, which stands for a double.
      int decimals = decimal.precision() - 1;
      text = mantissa + (decimals == 0 ? ".0" : decimals == 18 ? "0" : "") + "e" + exponent;
    }
    return text.length() <= Limits.DIGITS ? text : fraction;
  }
}
