package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * An immutable integer as digits in base 2³⁰, for hot loops on numbers of a few words. There {@link
 * BigInteger} spends most of its time on temporary objects, above all in division.
 */
public final class Limbs {
  static final int BITS = 30;
  static final int MASK = (1 << BITS) - 1;

  private static final Limbs ZERO = new Limbs(0, new int[0]);
  private static final double BASE = 1 << BITS;
  private static final int BILLION = 1_000_000_000;
  private static final int BILLION_DIGITS = 9;

  /** A tenth in fixed point, rounded up; it gives exact quotients below 2³². */
  private static final long TENTH = 0xCCCCCCCDL;

  private static final int TENTH_BITS = 35;

  /** The digits of the size, the lowest first; the highest is not zero. */
  final int[] digits;

  private final int sign;

  /** A quotient rounded to a nearby integer, and what is left: less than the divisor in size. */
  public record Division(Limbs quotient, Limbs remainder) {}

  /** Takes digits of which the highest may be zero. */
  Limbs(int sign, int[] digits) {
    int length = digits.length;
    while (length > 0 && digits[length - 1] == 0) {
      length--;
    }
    this.digits = length == digits.length ? digits : Arrays.copyOf(digits, length);
    this.sign = length == 0 ? 0 : sign;
  }

  /** Returns a number above {@link Long#MIN_VALUE}. */
  public static Limbs of(long number) {
    long size = Math.abs(number);
    int[] digits = {(int) size & MASK, (int) (size >> BITS) & MASK, (int) (size >> (2 * BITS))};
    return new Limbs(Long.signum(number), digits);
  }

  public static Limbs of(BigInteger number) {
    if (number.bitLength() < Long.SIZE - 1) {
      return of(number.longValue());
    }
    BigInteger size = number.abs();
    byte[] bytes = size.toByteArray();
    int[] digits = new int[(size.bitLength() + BITS - 1) / BITS];
    long pending = 0;
    int held = 0;
    int next = bytes.length - 1;
    for (int i = 0; i < digits.length; i++) {
      for (; held < BITS && next >= 0; held += Byte.SIZE) {
        pending |= Byte.toUnsignedLong(bytes[next--]) << held;
      }
      digits[i] = (int) pending & MASK;
      pending >>= BITS;
      held -= BITS;
    }
    return new Limbs(number.signum(), digits);
  }

  /** Returns ±Σ terms[i]·2^(30i), whose size must fit in as many digits, and spoils the terms. */
  private static Limbs carried(long[] terms, int sign) {
    boolean negative = carry(terms, 1) < 0;
    if (negative) {
      carry(terms, -1);
    }
    int length = terms.length;
    while (length > 0 && terms[length - 1] == 0) {
      length--;
    }
    if (length == 0) {
      return ZERO;
    }
    int[] digits = new int[length];
    for (int i = 0; i < length; i++) {
      digits[i] = (int) terms[i];
    }
    return new Limbs(negative ? -sign : sign, digits);
  }

  private static long carry(long[] terms, long sign) {
    long carry = 0;
    for (int i = 0; i < terms.length; i++) {
      carry += sign * terms[i];
      terms[i] = carry & MASK;
      carry >>= BITS;
    }
    return carry;
  }

  public BigInteger toBigInteger() {
    if (bitLength() < Long.SIZE) {
      return BigInteger.valueOf(longValue());
    }
    byte[] bytes = new byte[(bitLength() + Byte.SIZE - 1) / Byte.SIZE];
    long pending = 0;
    int held = 0;
    int next = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      if (held < Byte.SIZE && next < digits.length) {
        pending |= (long) digits[next++] << held;
        held += BITS;
      }
      bytes[i] = (byte) pending;
      pending >>= Byte.SIZE;
      held -= Byte.SIZE;
    }
    return new BigInteger(sign, bytes);
  }

  /** Returns a number of less than 64 bits. */
  public long longValue() {
    long size = 0;
    for (int i = digits.length - 1; i >= 0; i--) {
      size = size << BITS | digits[i];
    }
    return sign * size;
  }

  /** Returns this times 2^exponent, to a relative error of two roundings. */
  public double scaled(int exponent) {
    return sign == 0 ? 0 : Math.scalb(sign * leading(), BITS * (digits.length - 1) + exponent);
  }

  /** Returns the size in units of the highest digit. */
  private double leading() {
    int top = digits.length - 1;
    return digits[top] + (digit(top - 1) + digit(top - 2) / BASE) / BASE;
  }

  private int digit(int index) {
    return index < 0 ? 0 : digits[index];
  }

  public int signum() {
    return sign;
  }

  public Limbs abs() {
    return sign < 0 ? new Limbs(1, digits) : this;
  }

  /** Returns the number of bits of the size. */
  public int bitLength() {
    int top = digits.length - 1;
    return top < 0 ? 0 : BITS * top + Integer.SIZE - Integer.numberOfLeadingZeros(digits[top]);
  }

  /** Returns the inner product. */
  public static Limbs dot(Limbs[] a, Limbs[] b) {
    int length = 0;
    for (int k = 0; k < a.length; k++) {
      length = Math.max(length, a[k].digits.length + b[k].digits.length);
    }
    long[] terms = new long[length + 1];
    for (int k = 0; k < a.length; k++) {
      addProduct(terms, a[k], b[k]);
    }
    return carried(terms, 1);
  }

  /** Returns the inner product with single digits of either sign. */
  static Limbs dot(int[] a, Limbs[] b) {
    int length = 0;
    for (Limbs entry : b) {
      length = Math.max(length, entry.digits.length);
    }
    long[] terms = new long[length + 2];
    for (int k = 0; k < a.length; k++) {
      add(terms, 0, (long) b[k].sign * a[k], b[k].digits);
    }
    return carried(terms, 1);
  }

  Limbs times(Limbs other) {
    long[] terms = new long[digits.length + other.digits.length + 1];
    addProduct(terms, this, other);
    return carried(terms, 1);
  }

  /** Returns s·a + t·b. */
  public static Limbs[] combine(Limbs s, Limbs[] a, Limbs t, Limbs[] b) {
    int length = 0;
    for (int k = 0; k < a.length; k++) {
      length = Math.max(length, Math.max(a[k].digits.length, b[k].digits.length));
    }
    long[] terms = new long[length + Math.max(s.digits.length, t.digits.length) + 1];
    Limbs[] sum = new Limbs[a.length];
    for (int k = 0; k < a.length; k++) {
      Arrays.fill(terms, 0);
      addProduct(terms, s, a[k]);
      addProduct(terms, t, b[k]);
      sum[k] = carried(terms, 1);
    }
    return sum;
  }

  private static void addProduct(long[] terms, Limbs a, Limbs b) {
    for (int i = 0; i < a.digits.length; i++) {
      add(terms, i, (long) a.sign * b.sign * a.digits[i], b.digits);
    }
  }

  /** Adds a multiple of some digits to the terms from a place on, and one term above them. */
  private static void add(long[] terms, int from, long factor, int[] digits) {
    long carry = 0;
    for (int j = 0; j < digits.length; j++) {
      carry += terms[from + j] + factor * digits[j];
      terms[from + j] = carry & MASK;
      carry >>= BITS;
    }
    terms[from + digits.length] += carry;
  }

  /**
   * Divides by a positive number. Each digit of the quotient is estimated in floating point and may
   * be negative, so none needs correcting: it leaves little more than half a unit to the next.
   */
  public Division dividedBy(Limbs divisor) {
    int length = divisor.digits.length;
    long[] rest = new long[Math.max(digits.length, length) + 1];
    for (int i = 0; i < digits.length; i++) {
      rest[i] = digits[i];
    }
    long[] quotient = new long[rest.length - length + 1];
    double reciprocal = 1 / divisor.leading();
    for (int i = digits.length - length; i >= 0; i--) {
      int top = i + length - 1;
      rest[top] += rest[top + 1] << BITS;
      rest[top + 1] = 0;
      double below = (top > 0 ? rest[top - 1] : 0) + (top > 1 ? rest[top - 2] : 0) / BASE;
      quotient[i] = (long) Math.rint(((double) rest[top] + below / BASE) * reciprocal);
      add(rest, i, -quotient[i], divisor.digits);
      rest[top] += rest[top + 1] << BITS;
      rest[top + 1] = 0;
    }
    return new Division(carried(quotient, sign), carried(rest, sign));
  }

  /** Returns the shortest vector with the same direction. */
  public static Limbs[] primitive(Limbs[] vector) {
    Limbs common = ZERO;
    int used = 0;
    // The divisor of a few entries is most often that of all, and dividing the others proves it.
    for (int nonzero = 0; used < vector.length && nonzero < 2; used++) {
      common = LehmerGcd.of(common, vector[used]);
      nonzero += Math.abs(vector[used].sign);
    }
    Limbs[] result = new Limbs[vector.length];
    int settled = 0;
    for (int k = used; settled < vector.length && common.bitLength() > 1; ) {
      k = k == vector.length ? 0 : k;
      Division division = vector[k].dividedBy(common);
      if (division.remainder.sign == 0) {
        result[k++] = division.quotient;
        settled++;
      } else {
        common = LehmerGcd.of(common, division.remainder);
        settled = 0;
      }
    }
    return common.bitLength() > 1 ? result : vector;
  }

  /** Returns the decimal digits. It avoids division, which the quick compiler leaves slow. */
  @Override
  public String toString() {
    int[] rest = digits.clone();
    byte[] text = new byte[(BILLION_DIGITS + 1) * (rest.length + 2)];
    int start = text.length;
    for (int length = rest.length; length > 0; length -= rest[length - 1] == 0 ? 1 : 0) {
      long group = divideByBillion(rest, length);
      for (int k = 0; k < BILLION_DIGITS; k++) {
        long tens = (group * TENTH) >>> TENTH_BITS;
        text[--start] = (byte) ('0' + group - 10 * tens);
        group = tens;
      }
    }
    while (start < text.length && text[start] == '0') {
      start++;
    }
    if (sign <= 0) {
      text[--start] = (byte) (sign < 0 ? '-' : '0');
    }
    return new String(text, start, text.length - start, StandardCharsets.ISO_8859_1);
  }

  /** Divides the lowest digits in place, and returns the remainder. */
  private static long divideByBillion(int[] digits, int length) {
    long rest = 0;
    for (int i = length - 1; i >= 0; i--) {
      rest = rest << BITS | digits[i];
      // The nearest integer is the quotient, or one more.
      int quotient = (int) ((double) rest * (1.0 / BILLION) + 0.5);
      rest -= (long) BILLION * quotient;
      long borrow = rest >> (Long.SIZE - 1);
      digits[i] = quotient + (int) borrow;
      rest += borrow & BILLION;
    }
    return rest;
  }
}
