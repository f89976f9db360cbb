package dev.sharpness.numeric;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Rationals;

/**
 * A computed quantity: the truth lies between {@code lower} and {@code upper}, and {@code value} is
 * the best estimate. An infinite end is no bound. Arithmetic rounds outwards.
 *
 * @param value the best estimate
 * @param lower a number that the truth is not below
 * @param upper a number that the truth is not above
 */
public record Enclosure(double value, double lower, double upper) {
  /**
   * Checks the order of the three numbers.
   *
   * @throws IllegalArgumentException unless {@code lower ≤ value ≤ upper}
   */
  public Enclosure {
    if (!(lower <= value && value <= upper)) {
      throw new IllegalArgumentException(
          "expected lower <= value <= upper, found " + lower + ", " + value + ", " + upper);
    }
  }

  /** Returns a quantity that is known to be exactly {@code value}. */
  public static Enclosure exactly(double value) {
    return new Enclosure(value, value, value);
  }

  /** Returns the narrowest enclosure of an exact number. */
  public static Enclosure of(Rational number) {
    double value = number.toDouble();
    if (Double.isInfinite(value)) {
      return outwards(value, value, value);
    }
    int side = number.compareTo(Rational.ofBinary(value));
    return new Enclosure(
        value, side < 0 ? Math.nextDown(value) : value, side > 0 ? Math.nextUp(value) : value);
  }

  /** Returns an enclosure of the square root of a number that is not negative, of any size. */
  public static Enclosure sqrt(Rational square) {
    int half = Rationals.log2(square) / 2;
    Enclosure root = of(square.times(Rationals.powerOfTwo(-2 * half))).sqrt();
    double lower = Math.scalb(root.lower, half);
    double upper = Math.scalb(root.upper, half);
    return (lower >= Double.MIN_NORMAL && upper <= Double.MAX_VALUE) || square.signum() == 0
        ? new Enclosure(Math.scalb(root.value, half), lower, upper)
        : outwards(Math.scalb(root.value, half), lower, upper);
  }

  /** Returns the enclosure with these ends; its value is their middle, or the finite one. */
  public static Enclosure between(double lower, double upper) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return new Enclosure(Math.min(upper, Math.max(lower, lower / 2 + upper / 2)), lower, upper);
    }
    return new Enclosure(Double.isFinite(lower) ? lower : Math.min(upper, 0), lower, upper);
  }

  private static Enclosure outwards(double value, double lower, double upper) {
    return new Enclosure(value, Math.nextDown(lower), Math.nextUp(upper));
  }

  /** Returns whether {@code number} lies between the ends. */
  public boolean contains(double number) {
    return lower <= number && number <= upper;
  }

  /** Returns whether the ends are at most {@code relative} of the value apart. */
  public boolean isWithin(double relative) {
    return Double.isFinite(value) && upper - lower <= relative * Math.abs(value);
  }

  /** Returns whether it is as narrow as the library aims for, about five digits, or narrower. */
  public boolean isFinished() {
    return isWithin(2 * Doubles.TARGET_WIDTH);
  }

  /** Returns an enclosure of the sum. */
  public Enclosure plus(Enclosure other) {
    return outwards(value + other.value, lower + other.lower, upper + other.upper);
  }

  /** Returns an enclosure of the difference. */
  public Enclosure minus(Enclosure other) {
    return plus(new Enclosure(-other.value, -other.upper, -other.lower));
  }

  /** Returns an enclosure of the product. */
  public Enclosure times(Enclosure other) {
    double a = product(lower, other.lower);
    double b = product(lower, other.upper);
    double c = product(upper, other.lower);
    double d = product(upper, other.upper);
    return outwards(
            product(value, other.value),
            Math.min(Math.min(a, b), Math.min(c, d)),
            Math.max(Math.max(a, b), Math.max(c, d)))
        .keepingSign(lower >= 0 && other.lower >= 0);
  }

  /** An infinite end stands for some finite number, so zero times it is zero. */
  private static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  /**
   * Returns an enclosure of the quotient by a positive quantity.
   *
   * @throws IllegalArgumentException if the divisor may be negative
   */
  public Enclosure dividedBy(Enclosure divisor) {
    if (divisor.lower < 0) {
      throw new IllegalArgumentException("the divisor may be negative: " + divisor);
    }
    double least = Math.abs(divisor.lower);
    double low = quotient(lower, lower >= 0 ? divisor.upper : least);
    double high = quotient(upper, upper >= 0 ? least : divisor.upper);
    Enclosure ends = between(Math.nextDown(low), Math.nextUp(high)).keepingSign(lower >= 0);
    double estimate = value / divisor.value;
    return Double.isFinite(estimate) ? new Enclosure(estimate, ends.lower, ends.upper) : ends;
  }

  private static double quotient(double a, double b) {
    return a == 0 ? 0 : a / b;
  }

  private Enclosure keepingSign(boolean notNegative) {
    return notNegative && lower < 0 ? new Enclosure(Math.max(value, 0), 0, upper) : this;
  }

  /** Returns an enclosure of the square root of a quantity that is not negative. */
  public Enclosure sqrt() {
    double low = Math.sqrt(Math.max(lower, 0));
    double high = Math.sqrt(upper);
    return new Enclosure(
        Math.sqrt(Math.max(value, 0)),
        isExactRoot(low, lower) || low == 0 ? low : Math.nextDown(low),
        isExactRoot(high, upper) ? high : Math.nextUp(high));
  }

  private static boolean isExactRoot(double root, double square) {
    return square == 0 || (square > 1e-270 && Math.fma(root, root, -square) == 0);
  }

  /** Returns an enclosure of the larger of the two quantities. */
  public Enclosure max(Enclosure other) {
    return new Enclosure(
        Math.max(value, other.value), Math.max(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Returns an enclosure of the smaller of the two quantities. */
  public Enclosure min(Enclosure other) {
    return new Enclosure(
        Math.min(value, other.value), Math.min(lower, other.lower), Math.min(upper, other.upper));
  }
}
