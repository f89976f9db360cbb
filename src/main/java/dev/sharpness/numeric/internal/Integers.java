package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.util.Arrays;

/** Arithmetic on big integers and vectors of them. */
public final class Integers {
  private static final int LONG_BITS = 62;
  private static final int EXACT_DOUBLE_BITS = 53;

  /** Longer numbers are printed faster by halving them. */
  private static final int SHORT_DIVISION_BITS = 4096;

  private Integers() {}

  /** Returns the greatest common divisor, in machine words where the numbers fit. */
  public static BigInteger gcd(BigInteger a, BigInteger b) {
    if (a.equals(BigInteger.ONE) || b.equals(BigInteger.ONE)) {
      return BigInteger.ONE;
    }
    if (a.bitLength() > LONG_BITS || b.bitLength() > LONG_BITS) {
      return LehmerGcd.of(Limbs.of(a), Limbs.of(b)).toBigInteger();
    }
    return BigInteger.valueOf(gcd(a.longValue(), b.longValue()));
  }

  /**
   * Returns each number's greatest common divisor with one positive number. Each of them divides
   * that of the numbers' product, which is mostly short; so one long search serves all.
   */
  public static BigInteger[] gcds(BigInteger[] numbers, BigInteger shared) {
    BigInteger[] divisors = new BigInteger[numbers.length];
    if (shared.bitLength() <= LONG_BITS) {
      Arrays.setAll(divisors, k -> gcd(numbers[k], shared));
      return divisors;
    }
    Limbs modulus = Limbs.of(shared);
    Limbs[] factors = new Limbs[numbers.length];
    Limbs product = Limbs.of(1);
    for (int k = 0; k < numbers.length; k++) {
      factors[k] = Limbs.of(numbers[k]);
      if (factors[k].signum() != 0) {
        product = product.times(factors[k]).dividedBy(modulus).remainder();
      }
    }
    Limbs common = LehmerGcd.of(product, modulus);
    for (int k = 0; k < numbers.length; k++) {
      divisors[k] =
          factors[k].signum() == 0 ? shared : LehmerGcd.of(factors[k], common).toBigInteger();
    }
    return divisors;
  }

  /** Returns the greatest common divisor of numbers above {@link Long#MIN_VALUE}. */
  public static long gcd(long a, long b) {
    long x = Math.abs(a);
    long y = Math.abs(b);
    while (y != 0) {
      long rest = x % y;
      x = y;
      y = rest;
    }
    return x;
  }

  /** Returns the quotient rounded towards zero, in machine words where the numbers fit. */
  public static BigInteger divide(BigInteger a, BigInteger b) {
    if (b.equals(BigInteger.ONE)) {
      return a;
    }
    return a.bitLength() > LONG_BITS || b.bitLength() > LONG_BITS
        ? a.divide(b)
        : BigInteger.valueOf(a.longValue() / b.longValue());
  }

  /** Returns the decimal digits; for a few words, several times as fast as the JDK. */
  public static String decimal(BigInteger number) {
    if (number.bitLength() < Long.SIZE) {
      return Long.toString(number.longValue());
    }
    return number.bitLength() > SHORT_DIVISION_BITS
        ? number.toString()
        : Limbs.of(number).toString();
  }

  /** Returns the least common multiple of two positive numbers. */
  public static BigInteger lcm(BigInteger a, BigInteger b) {
    return a.equals(b) || b.equals(BigInteger.ONE) ? a : divide(a, gcd(a, b)).multiply(b);
  }

  /** Returns {@code n·2^exponent}, to a relative error of two roundings. */
  public static double scaled(BigInteger n, int exponent) {
    if (n.signum() == 0) {
      return 0;
    }
    int dropped = Math.max(0, n.bitLength() - LONG_BITS);
    return Math.scalb((double) n.shiftRight(dropped).longValue(), exponent + dropped);
  }

  /** Returns the double nearest to {@code 2^exponent·n / d}, for a positive {@code d}. */
  public static double quotient(BigInteger n, BigInteger d, int exponent) {
    if (n.bitLength() <= EXACT_DOUBLE_BITS && d.bitLength() <= EXACT_DOUBLE_BITS) {
      return Math.scalb(n.longValue() / (double) d.longValue(), exponent);
    }
    BigInteger size = n.abs();
    int shift = LONG_BITS - 1 - size.bitLength() + d.bitLength();
    BigInteger[] parts =
        shift >= 0
            ? size.shiftLeft(shift).divideAndRemainder(d)
            : size.divideAndRemainder(d.shiftLeft(-shift));
    // A remainder sets the lowest bit, so that the conversion rounds as the true quotient would.
    long bits = parts[0].longValue() | parts[1].signum();
    return n.signum() * Math.scalb((double) bits, exponent - shift);
  }

  /** Returns the inner product over the length of {@code a}; {@code b} may be longer. */
  public static BigInteger dot(BigInteger[] a, BigInteger[] b) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      if (a[i].signum() != 0 && b[i].signum() != 0) {
        sum = sum.add(a[i].multiply(b[i]));
      }
    }
    return sum;
  }

  /** Returns the 1-norm. */
  public static BigInteger absoluteSum(BigInteger[] vector) {
    BigInteger sum = BigInteger.ZERO;
    for (BigInteger entry : vector) {
      sum = entry.signum() == 0 ? sum : sum.add(entry.abs());
    }
    return sum;
  }

  /** Returns the shortest integer vector with the same direction. */
  public static BigInteger[] primitive(BigInteger[] vector) {
    BigInteger common = BigInteger.ZERO;
    for (BigInteger entry : vector) {
      common = entry.signum() == 0 ? common : gcd(common, entry);
      if (common.equals(BigInteger.ONE)) {
        return vector;
      }
    }
    if (common.signum() == 0) {
      return vector;
    }
    BigInteger[] result = new BigInteger[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[i].signum() == 0 ? vector[i] : divide(vector[i], common);
    }
    return result;
  }

  /** Returns {@code s·a + t·b}, over the length of {@code a}. */
  public static BigInteger[] combine(BigInteger s, BigInteger[] a, BigInteger t, BigInteger[] b) {
    BigInteger[] result = new BigInteger[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = s.multiply(a[i]).add(t.multiply(b[i]));
    }
    return result;
  }

  /**
   * Returns the cross product: in the plane, the line through two points or the point on two lines.
   */
  public static BigInteger[] cross(BigInteger[] p, BigInteger[] q) {
    BigInteger[] result = new BigInteger[3];
    Arrays.setAll(
        result,
        i ->
            p[(i + 1) % 3]
                .multiply(q[(i + 2) % 3])
                .subtract(p[(i + 2) % 3].multiply(q[(i + 1) % 3])));
    return result;
  }

  /** Returns the opposite vector. */
  public static BigInteger[] negate(BigInteger[] vector) {
    BigInteger[] result = new BigInteger[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[i].negate();
    }
    return result;
  }
}
