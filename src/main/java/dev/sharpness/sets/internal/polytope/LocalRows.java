package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.LinearSystems;
import dev.sharpness.numeric.internal.Lines;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.numeric.internal.solve.WarmSimplex;
import java.math.BigInteger;
import java.util.List;

/**
 * A polytope in floating point, seen from a point inside it: local = (x − origin)·2^−exponent. The
 * move is made exactly and rounded afterwards, so a set that is tiny, huge or far from the origin
 * loses no digits. Each normal is scaled by a power of two to a 1-norm between ½ and 1, and each
 * number is right to two roundings.
 *
 * @param origin the point inside
 * @param exponent a local length times 2 to this power is the true one
 * @param normals the scaled normals
 * @param offsets the rows' offsets in local coordinates
 * @param rowExponents a scaled normal times 2 to its power is the integer one
 */
public record LocalRows(
    IntegerVector origin, int exponent, DoubleRows normals, double[] offsets, int[] rowExponents) {
  static LocalRows of(List<IntegerVector> rows, IntegerVector origin, int exponent) {
    int m = origin.dimension();
    double[][] scaled = new double[rows.size()][m];
    double[] offsets = new double[rows.size()];
    int[] rowExponents = new int[rows.size()];
    for (int j = 0; j < offsets.length; j++) {
      BigInteger[] row = rows.get(j).entries();
      BigInteger sum = Integers.absoluteSum(rows.get(j).head());
      rowExponents[j] = sum.bitLength();
      for (int k = 0; k < m; k++) {
        scaled[j][k] = Integers.scaled(row[k], -rowExponents[j]);
      }
      BigInteger slack = rows.get(j).dot(origin).negate();
      double offset = Integers.quotient(slack, origin.last(), -exponent - rowExponents[j]);
      offsets[j] = sum.signum() == 0 ? Double.MAX_VALUE : Math.min(offset, Double.MAX_VALUE);
    }
    return new LocalRows(origin, exponent, new DoubleRows(m, scaled), offsets, rowExponents);
  }

  /** Returns the relative error of a slack, the rounding of the data included. */
  public double roundoff() {
    return Rounding.ofSum(origin.dimension());
  }

  /** Returns a solver of linear programs over these rows, for a body whose origin is interior. */
  WarmSimplex simplex() {
    return new WarmSimplex(normals, offsets);
  }

  /** Returns the point with these local coordinates. */
  IntegerVector point(double[] local) {
    IntegerVector step =
        IntegerVector.point(RationalVector.ofBinary(local).times(Rationals.powerOfTwo(exponent)));
    return IntegerVector.of(
        Integers.combine(origin.last(), step.head(), step.last(), origin.entries()),
        origin.last().multiply(step.last()));
  }

  /**
   * Returns the vertex that floating point suggests, or a point of the set near it if it is none.
   */
  IntegerVector pointAt(WarmSimplex.Corner corner, List<IntegerVector> rows) {
    return LinearSystems.corner(rows, corner.basis())
        .filter(vertex -> rows.stream().allMatch(row -> row.side(vertex) <= 0))
        .orElseGet(() -> Lines.shoot(rows, origin, point(corner.point())));
  }

  /** Returns a point's local coordinates, each rounded once. */
  public double[] local(IntegerVector point) {
    BigInteger[] gap =
        Integers.combine(origin.last(), point.head(), point.last().negate(), origin.entries());
    BigInteger denominator = origin.last().multiply(point.last());
    double[] local = new double[gap.length];
    for (int k = 0; k < local.length; k++) {
      local[k] = Integers.quotient(gap[k], denominator, -exponent);
    }
    return local;
  }
}
