package dev.sharpness.numeric;

import dev.sharpness.numeric.internal.Integers;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An immutable point or direction with exact coordinates. A matrix is a list of these, one a row.
 * Operations on two vectors throw {@link IllegalArgumentException} if their dimensions differ.
 */
public final class RationalVector {
  private final Rational[] entries;

  private RationalVector(Rational[] entries) {
    this.entries = entries;
  }

  /** Returns the vector with these coordinates. */
  public static RationalVector of(List<Rational> entries) {
    return generate(entries.size(), entries::get);
  }

  /** Returns the vector with these coordinates, each read as by {@link Rational#of(double)}. */
  public static RationalVector of(double... entries) {
    return generate(entries.length, i -> Rational.of(entries[i]));
  }

  /**
   * Returns the vector of fractions over one denominator, faster than by reducing each alone.
   *
   * @throws ArithmeticException if the denominator is zero
   */
  public static RationalVector of(BigInteger[] numerators, BigInteger denominator) {
    if (denominator.signum() <= 0) {
      return generate(numerators.length, i -> Rational.of(numerators[i], denominator));
    }
    BigInteger[] common = Integers.gcds(numerators, denominator);
    return generate(common.length, i -> Rational.cancelled(numerators[i], denominator, common[i]));
  }

  /** Returns the vector with these coordinates, bit for bit. */
  public static RationalVector ofBinary(double... entries) {
    return generate(entries.length, i -> Rational.ofBinary(entries[i]));
  }

  /** Returns one vector for each row, read as by {@link #of(double...)}. */
  public static List<RationalVector> rows(double[]... rows) {
    return Arrays.stream(rows).map(RationalVector::of).toList();
  }

  /** Returns the vector whose coordinate i is {@code entry.apply(i)}. */
  public static RationalVector generate(int dimension, IntFunction<Rational> entry) {
    Rational[] entries = new Rational[dimension];
    Arrays.setAll(entries, entry);
    return new RationalVector(entries);
  }

  /** Returns the origin. */
  public static RationalVector zero(int dimension) {
    return generate(dimension, i -> Rational.ZERO);
  }

  /** Returns the unit vector along {@code axis}, counted from 0. */
  public static RationalVector unit(int dimension, int axis) {
    return generate(dimension, i -> i == axis ? Rational.ONE : Rational.ZERO);
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return entries.length;
  }

  /** Returns coordinate {@code index}, counted from 0. */
  public Rational get(int index) {
    return entries[index];
  }

  /** Returns whether every coordinate is zero. */
  public boolean isZero() {
    for (Rational entry : entries) {
      if (entry.signum() != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns {@code this + other}. */
  public RationalVector plus(RationalVector other) {
    requireSameDimension(other);
    return generate(entries.length, i -> entries[i].plus(other.entries[i]));
  }

  /** Returns {@code this − other}. */
  public RationalVector minus(RationalVector other) {
    return plus(other.negate());
  }

  /** Returns {@code factor · this}. */
  public RationalVector times(Rational factor) {
    return generate(entries.length, i -> entries[i].times(factor));
  }

  /** Returns {@code −this}. */
  public RationalVector negate() {
    return generate(entries.length, i -> entries[i].negate());
  }

  /** Returns the inner product. */
  public Rational dot(RationalVector other) {
    requireSameDimension(other);
    Rational sum = Rational.ZERO;
    for (int i = 0; i < entries.length; i++) {
      sum = sum.plus(entries[i].times(other.entries[i]));
    }
    return sum;
  }

  /** Returns the coordinates. */
  public List<Rational> toList() {
    return List.of(entries);
  }

  /** Returns the coordinates, each rounded to the nearest double. */
  public double[] toDoubles() {
    double[] result = new double[entries.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = entries[i].toDouble();
    }
    return result;
  }

  private void requireSameDimension(RationalVector other) {
    if (other.entries.length != entries.length) {
      throw new IllegalArgumentException(
          "expected " + entries.length + " coordinates, found " + other.entries.length);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RationalVector that && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.stream(entries)
        .map(Rational::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
