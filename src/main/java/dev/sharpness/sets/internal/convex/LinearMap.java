package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;
import java.util.Arrays;
import java.util.stream.Stream;

/** A small floating-point matrix W, with the sizes that bound the errors of its products. */
final class LinearMap {
  private final double[][] rows;
  private final double[][] columns;

  LinearMap(double[][] rows) {
    this.rows = rows;
    columns = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
  }

  double[] row(int index) {
    return rows[index];
  }

  double[] column(int index) {
    return columns[index];
  }

  /** Returns the relative error bound of a product with W or its transpose. */
  double rounding() {
    return Rounding.ofSum(Math.max(rows.length, columns.length));
  }

  /** Returns Wz. */
  double[] times(double[] z) {
    return products(rows, z);
  }

  /** Returns Wᵀy. */
  double[] transposeTimes(double[] y) {
    return products(columns, y);
  }

  private static double[] products(double[][] vectors, double[] x) {
    double[] result = new double[vectors.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Doubles.dot(vectors[i], x);
    }
    return result;
  }

  /** Returns |W|·|z|. */
  double[] sizes(double[] z) {
    double[] result = new double[rows.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Rounding.size(rows[i], z);
    }
    return result;
  }

  /** Returns WᵀW. */
  double[][] gram() {
    return Arrays.stream(columns).map(this::transposeTimes).toArray(double[][]::new);
  }

  /** Returns whether W only scales and permutes coordinates. */
  boolean isAligned() {
    return Stream.of(rows, columns)
        .flatMap(Arrays::stream)
        .allMatch(line -> Arrays.stream(line).filter(entry -> entry != 0).count() <= 1);
  }

  /** Returns a bound on ‖Wv‖ in one norm over the unit ball of another; tight if W is aligned. */
  double stretch(Norm from, Norm to) {
    double[] reaches =
        Arrays.stream(rows).mapToDouble(row -> Rounding.normAbove(from.dual(), row)).toArray();
    if (!isAligned()) {
      return Rounding.normAbove(to, reaches);
    }
    double holder = 1 / to.p() - 1 / from.p();
    return Rounding.normAbove(holder > 0 ? Norm.of(1 / holder) : Norm.INFINITY, reaches);
  }
}
