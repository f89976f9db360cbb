package dev.sharpness.numeric.internal;

import java.util.Arrays;
import java.util.List;

/** Rows a·x ≤ b in floating point, stored by the entries of their normals that are not zero. */
public final class SparseRows {
  private final int[][] columns;
  private final double[][] values;
  private final double[] offsets;

  private SparseRows(int count) {
    columns = new int[count][];
    values = new double[count][];
    offsets = new double[count];
  }

  /** Copies the rows. */
  public static SparseRows of(double[][] normals, double[] offsets) {
    SparseRows rows = new SparseRows(offsets.length);
    for (int j = 0; j < offsets.length; j++) {
      rows.store(j, normals[j], normals[j].length);
      rows.offsets[j] = offsets[j];
    }
    return rows;
  }

  /** Rounds exact rows, at the scale where each normal has length 1. */
  public static SparseRows withUnitNormals(List<IntegerVector> exact) {
    SparseRows rows = new SparseRows(exact.size());
    for (int j = 0; j < exact.size(); j++) {
      double[] row = exact.get(j).approximation();
      rows.store(j, row, row.length - 1);
      double length = Math.max(Doubles.length(rows.values[j]), Doubles.UNDERFLOW);
      rows.values[j] = Doubles.times(1 / length, rows.values[j]);
      rows.offsets[j] = -row[row.length - 1] / length;
    }
    return rows;
  }

  private void store(int row, double[] normal, int dimension) {
    int[] found = new int[dimension];
    int count = 0;
    for (int k = 0; k < dimension; k++) {
      if (normal[k] != 0) {
        found[count++] = k;
      }
    }
    columns[row] = Arrays.copyOf(found, count);
    values[row] = new double[count];
    for (int at = 0; at < count; at++) {
      values[row][at] = normal[found[at]];
    }
  }

  public int size() {
    return offsets.length;
  }

  public double offset(int row) {
    return offsets[row];
  }

  /** Returns the variables that a row has. Nobody may change them. */
  public int[] columns(int row) {
    return columns[row];
  }

  /** Returns a row's coefficients of its {@link #columns}. Nobody may change them. */
  public double[] values(int row) {
    return values[row];
  }

  /** Returns a·x. */
  public double dot(int row, double[] x) {
    int[] where = columns[row];
    double[] entries = values[row];
    double sum = 0;
    for (int at = 0; at < entries.length; at++) {
      sum += entries[at] * x[where[at]];
    }
    return sum;
  }

  /** Returns a·x − b, which is positive where the row is violated. */
  public double excess(int row, double[] x) {
    return dot(row, x) - offsets[row];
  }
}
