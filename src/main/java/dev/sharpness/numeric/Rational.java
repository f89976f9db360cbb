package dev.sharpness.numeric;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Integers;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An immutable fraction in lowest terms, with a positive denominator. */
public final class Rational implements Comparable<Rational> {
  /** The number 0. */
  public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);

  /** The number 1. */
  public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

  private static final int MANTISSA_BITS = 53;

  private final BigInteger numerator;
  private final BigInteger denominator;

  private Rational(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  /** Returns the integer {@code value}. */
  public static Rational of(long value) {
    return of(BigInteger.valueOf(value));
  }

  /** Returns the integer {@code value}. */
  public static Rational of(BigInteger value) {
    return value.signum() == 0 ? ZERO : new Rational(value, BigInteger.ONE);
  }

  /**
   * Returns the fraction {@code numerator / denominator}.
   *
   * @throws ArithmeticException if the denominator is zero
   */
  public static Rational of(long numerator, long denominator) {
    return of(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /**
   * Returns the fraction {@code numerator / denominator}.
   *
   * @throws ArithmeticException if the denominator is zero
   */
  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    if (denominator.equals(BigInteger.ONE)) {
      return of(numerator);
    }
    BigInteger common = Integers.gcd(numerator, denominator);
    return cancelled(numerator, denominator, denominator.signum() < 0 ? common.negate() : common);
  }

  /** Takes the greatest common divisor of the two, with the sign of the denominator. */
  static Rational cancelled(BigInteger numerator, BigInteger denominator, BigInteger common) {
    if (numerator.signum() == 0) {
      return ZERO;
    }
    return new Rational(Integers.divide(numerator, common), Integers.divide(denominator, common));
  }

  /** Returns the decimal {@code value}, exactly. */
  public static Rational of(BigDecimal value) {
    return value.scale() <= 0
        ? of(value.toBigInteger())
        : of(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /**
   * Returns the shortest decimal that rounds to {@code value}, so that {@code 0.1} is 1/10. This is
   * how every double from a user is read.
   *
   * @throws IllegalArgumentException if the value is not finite
   */
  public static Rational of(double value) {
    requireFinite(value);
    boolean smallInteger = value == Math.rint(value) && Math.abs(value) < 1e15;
    return smallInteger ? of((long) value) : of(new BigDecimal(Doubles.shortest(value)));
  }

  /**
   * Returns the binary fraction that {@code value} holds, bit for bit.
   *
   * @throws IllegalArgumentException if the value is not finite
   */
  public static Rational ofBinary(double value) {
    requireFinite(value);
    if (value == 0) {
      return ZERO;
    }
    int exponent = Math.getExponent(value) - (MANTISSA_BITS - 1);
    long mantissa = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    BigInteger odd = BigInteger.valueOf(mantissa >> zeros);
    exponent += zeros;
    return exponent >= 0
        ? of(odd.shiftLeft(exponent))
        : new Rational(odd, BigInteger.ONE.shiftLeft(-exponent));
  }

  /**
   * Reads a decimal such as {@code -1.5e3} or a fraction such as {@code 1/30}, exactly.
   *
   * @throws NumberFormatException if the text is neither, or divides by zero
   */
  public static Rational parse(String text) {
    int slash = text.indexOf('/');
    if (slash < 0) {
      return of(new BigDecimal(text.strip()));
    }
    Rational divisor = of(new BigDecimal(text.substring(slash + 1).strip()));
    if (divisor.signum() == 0) {
      throw new NumberFormatException("division by zero in " + text);
    }
    return of(new BigDecimal(text.substring(0, slash).strip())).dividedBy(divisor);
  }

  private static void requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("expected a finite number, found " + value);
    }
  }

  /** Returns the numerator, which carries the sign. */
  public BigInteger numerator() {
    return numerator;
  }

  /** Returns the denominator, which is positive. */
  public BigInteger denominator() {
    return denominator;
  }

  /** Returns −1, 0 or 1 as this number is negative, zero or positive. */
  public int signum() {
    return numerator.signum();
  }

  /** Returns {@code this + other}. */
  public Rational plus(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return signum() == 0 ? other : this;
    }
    if (denominator.equals(other.denominator)) {
      return of(numerator.add(other.numerator), denominator);
    }
    // Only a factor that the denominators share can cancel, which keeps the gcds short.
    BigInteger shared = Integers.gcd(denominator, other.denominator);
    BigInteger own = Integers.divide(denominator, shared);
    BigInteger others = Integers.divide(other.denominator, shared);
    BigInteger sum = numerator.multiply(others).add(other.numerator.multiply(own));
    return cancelled(sum, own.multiply(other.denominator), Integers.gcd(sum, shared));
  }

  /** Returns {@code this − other}. */
  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  /** Returns {@code this · other}. */
  public Rational times(Rational other) {
    if (signum() == 0 || other.signum() == 0) {
      return ZERO;
    }
    // Each fraction is in lowest terms, so factors cancel only crosswise.
    BigInteger first = Integers.gcd(numerator, other.denominator);
    BigInteger second = Integers.gcd(other.numerator, denominator);
    return new Rational(
        Integers.divide(numerator, first).multiply(Integers.divide(other.numerator, second)),
        Integers.divide(denominator, second).multiply(Integers.divide(other.denominator, first)));
  }

  /**
   * Returns {@code this / other}.
   *
   * @throws ArithmeticException if {@code other} is zero
   */
  public Rational dividedBy(Rational other) {
    if (other.signum() == 0) {
      throw new ArithmeticException("division by zero");
    }
    Rational quotient = times(new Rational(other.denominator, other.numerator.abs()));
    return other.signum() < 0 ? quotient.negate() : quotient;
  }

  /** Returns {@code −this}. */
  public Rational negate() {
    return signum() == 0 ? this : new Rational(numerator.negate(), denominator);
  }

  /** Returns the absolute value. */
  public Rational abs() {
    return signum() < 0 ? negate() : this;
  }

  /** Returns the smaller of the two numbers. */
  public Rational min(Rational other) {
    return compareTo(other) <= 0 ? this : other;
  }

  /** Returns the larger of the two numbers. */
  public Rational max(Rational other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns the nearest double; below the normal range, one of the two nearest. */
  public double toDouble() {
    return Integers.quotient(numerator, denominator, 0);
  }

  @Override
  public int compareTo(Rational other) {
    if (signum() != other.signum()) {
      return Integer.compare(signum(), other.signum());
    }
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  /** Returns an integer or a fraction such as {@code -3/2}, which {@link #parse} reads back. */
  @Override
  public String toString() {
    String above = Integers.decimal(numerator);
    return denominator.equals(BigInteger.ONE) ? above : above + "/" + Integers.decimal(denominator);
  }
}
