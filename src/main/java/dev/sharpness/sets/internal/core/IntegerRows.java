package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** Inequalities in the homogeneous integer form of {@link IntegerVector}. */
public final class IntegerRows {
  /** What ends the name of the second row of an equality. */
  public static final String OTHER_SIDE = " (other side)";

  /** Floating-point rows of about unit size are rounded to multiples of 2 to minus this. */
  private static final int GRID_BITS = 58;

  private IntegerRows() {}

  public static List<IntegerVector> of(Polytope polytope) {
    return polytope.rows().stream().map(r -> IntegerVector.row(r.normal(), r.offset())).toList();
  }

  /** Returns the polytope of these rows; without any, all of R^m. */
  public static Polytope toPolytope(int m, List<IntegerVector> rows) {
    return Polytope.of(
        rows.isEmpty()
            ? List.of(HalfSpace.of(RationalVector.zero(m), Rational.ONE))
            : rows.stream().map(IntegerRows::toHalfSpace).toList());
  }

  /** Returns the row as a half-space with integer coefficients. */
  public static HalfSpace toHalfSpace(IntegerVector row) {
    return HalfSpace.of(row.headVector(), Rational.of(row.last().negate()));
  }

  /** Returns the same half-space with a normal of Euclidean length 1, up to rounding. */
  public static HalfSpace unit(HalfSpace row) {
    Rational factor =
        Rational.ONE.dividedBy(RationalInterval.sqrt(row.normal().dot(row.normal())).upper());
    return HalfSpace.of(row.normal().times(factor), row.offset().times(factor));
  }

  /** Returns the polytope of these rows, each made a {@link #unit} row. */
  public static Polytope withUnitRows(List<HalfSpace> rows) {
    return Polytope.of(rows.stream().map(IntegerRows::unit).toList());
  }

  /** Returns the closed half-space on the other side. */
  public static IntegerVector opposite(IntegerVector row) {
    return new IntegerVector(Integers.negate(row.entries()));
  }

  /** Returns both lists in one. */
  public static List<IntegerVector> both(List<IntegerVector> some, List<IntegerVector> others) {
    return Stream.concat(some.stream(), others.stream()).distinct().toList();
  }

  /** Returns normal·x ≤ offset, moved by less than 2⁻⁵⁷ of the normal's size in each entry. */
  public static IntegerVector rounded(double[] normal, double offset) {
    int m = normal.length;
    int shift = GRID_BITS - Math.getExponent(Math.max(Doubles.maxAbs(normal), Double.MIN_NORMAL));
    BigInteger[] entries = new BigInteger[m + 1];
    int zeros = Integer.MAX_VALUE;
    for (int i = 0; i <= m; i++) {
      entries[i] = toInteger(i < m ? normal[i] : -offset, shift);
      zeros = entries[i].signum() == 0 ? zeros : Math.min(zeros, entries[i].getLowestSetBit());
    }
    for (int i = 0; i <= m; i++) {
      entries[i] = entries[i].shiftRight(zeros);
    }
    return new IntegerVector(entries);
  }

  private static BigInteger toInteger(double value, int shift) {
    int excess = Math.max(0, Math.getExponent(value) + shift - GRID_BITS);
    return BigInteger.valueOf(Math.round(Math.scalb(value, shift - excess))).shiftLeft(excess);
  }

  /** Returns the line through two points of the plane; what lies to its left violates it. */
  public static IntegerVector through(IntegerVector a, IntegerVector b) {
    return new IntegerVector(Integers.cross(a.entries(), b.entries()));
  }
}
