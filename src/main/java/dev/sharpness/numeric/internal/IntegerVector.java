package dev.sharpness.numeric.internal;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row, point or direction in homogeneous integer coordinates, with a floating-point shadow.
 *
 * <p>The row a·x ≤ b is (a, −b), the point x is (w·x, w) for some w &gt; 0, and the direction d is
 * (d, 0). So one inner product answers every question of side: it is positive where the row is
 * violated. Arrays handed in or out are shared, and nobody changes them.
 */
public final class IntegerVector {
  private final BigInteger[] entries;

  /** The entries times 2^−{@link #bits}, each to a relative error of two roundings. */
  private final double[] approximation;

  private final int bits;

  /** Wraps m + 1 homogeneous coordinates. */
  public IntegerVector(BigInteger[] entries) {
    this.entries = entries;
    int longest = 0;
    for (BigInteger entry : entries) {
      longest = Math.max(longest, entry.bitLength());
    }
    bits = longest;
    approximation = new double[entries.length];
    for (int i = 0; i < entries.length; i++) {
      approximation[i] = Integers.scaled(entries[i], -bits);
    }
  }

  /** Returns the row normal·x ≤ offset, in lowest terms: equal half-spaces give equal rows. */
  public static IntegerVector row(RationalVector normal, Rational offset) {
    return new IntegerVector(Integers.primitive(clearDenominators(normal, offset.negate())));
  }

  /** Returns the point, in lowest terms. */
  public static IntegerVector point(RationalVector point) {
    return new IntegerVector(clearDenominators(point, Rational.ONE));
  }

  /** Returns the direction with these m coordinates. */
  public static IntegerVector direction(BigInteger[] coordinates) {
    return of(coordinates, BigInteger.ZERO);
  }

  /** Returns the vector of m coordinates and a last entry. */
  public static IntegerVector of(BigInteger[] head, BigInteger last) {
    BigInteger[] entries = Arrays.copyOf(head, head.length + 1);
    entries[head.length] = last;
    return new IntegerVector(entries);
  }

  private static BigInteger[] clearDenominators(RationalVector head, Rational last) {
    int m = head.dimension();
    BigInteger common = last.denominator();
    for (int i = 0; i < m; i++) {
      Rational entry = head.get(i);
      common = entry.signum() == 0 ? common : Integers.lcm(common, entry.denominator());
    }
    BigInteger[] entries = new BigInteger[m + 1];
    for (int i = 0; i <= m; i++) {
      Rational entry = i < m ? head.get(i) : last;
      entries[i] =
          entry.signum() == 0
              ? BigInteger.ZERO
              : entry.numerator().multiply(Integers.divide(common, entry.denominator()));
    }
    return entries;
  }

  /** Returns m, the dimension of the space. */
  public int dimension() {
    return entries.length - 1;
  }

  /** Returns all m + 1 entries. */
  public BigInteger[] entries() {
    return entries;
  }

  /** Returns the first m entries: a row's normal, or a point's numerators. */
  public BigInteger[] head() {
    return Arrays.copyOf(entries, entries.length - 1);
  }

  /** Returns the last entry: −b for a row, the denominator for a point. */
  public BigInteger last() {
    return entries[entries.length - 1];
  }

  /** Returns the entries, rounded, at a scale where the largest is about 1. */
  public double[] approximation() {
    return approximation;
  }

  /** Returns the binary logarithm of the Euclidean length of all the entries, to about 10⁻¹². */
  public double logLength() {
    return bits + Math.log(Doubles.length(approximation)) / Math.log(2);
  }

  /** Returns about how much of the heap this takes. The JDK shares the numbers up to 16. */
  public long bytes() {
    long bytes = 64 + 24L * entries.length;
    for (BigInteger entry : entries) {
      bytes += entry.bitLength() <= 4 ? 0 : 64 + entry.bitLength() / Byte.SIZE;
    }
    return bytes;
  }

  /** Returns whether the first m entries are all zero. */
  public boolean hasZeroHead() {
    for (int i = 0; i < entries.length - 1; i++) {
      if (entries[i].signum() != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the first m entries as they stand: a row's normal, or a direction. */
  public RationalVector headVector() {
    return RationalVector.generate(dimension(), i -> Rational.of(entries[i]));
  }

  /** Returns the point that these coordinates stand for. */
  public RationalVector toPoint() {
    return RationalVector.of(head(), last());
  }

  /** Returns the exact inner product. */
  public BigInteger dot(IntegerVector other) {
    return Integers.dot(entries, other.entries);
  }

  /**
   * Returns about the inner product of the shadows, with the exact sign: in floating point where
   * its error bound decides, and in integers where it does not.
   */
  public double side(IntegerVector other) {
    double sum = Rounding.dotIfSigned(approximation, other.approximation);
    if (sum != 0) {
      return sum;
    }
    BigInteger exact = dot(other);
    double scaled = Integers.scaled(exact, -bits - other.bits);
    return scaled == 0 ? exact.signum() * Double.MIN_VALUE : scaled;
  }

  /** Returns the squared Euclidean distance between two points. */
  public Rational squaredDistance(IntegerVector other) {
    BigInteger[] gap = Integers.combine(other.last(), head(), last().negate(), other.entries);
    return Rational.of(Integers.dot(gap, gap), last().multiply(other.last()).pow(2));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntegerVector that && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (BigInteger entry : entries) {
      hash = Integer.rotateLeft(hash * 0x9E3779B1, 13) + entry.hashCode();
    }
    return hash;
  }
}
