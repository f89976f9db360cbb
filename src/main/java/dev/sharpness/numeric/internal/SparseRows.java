package dev.sharpness.numeric.internal;

/** A floating-point matrix stored by the entries of its rows that are not zero. */
public final class SparseRows {
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  /** Copies the rows. */
  public SparseRows(double[][] rows) {
    starts = new int[rows.length + 1];
    for (int j = 0; j < rows.length; j++) {
      starts[j + 1] = starts[j] + count(rows[j]);
    }
    columns = new int[starts[rows.length]];
    values = new double[columns.length];
    for (int j = 0; j < rows.length; j++) {
      store(rows[j], starts[j]);
    }
  }

  private static int count(double[] row) {
    int count = 0;
    for (double entry : row) {
      count += entry == 0 ? 0 : 1;
    }
    return count;
  }

  private void store(double[] row, int start) {
    int at = start;
    for (int k = 0; k < row.length; k++) {
      if (row[k] != 0) {
        columns[at] = k;
        values[at++] = row[k];
      }
    }
  }

  /** Returns a row's inner product with x. */
  public double dot(int row, double[] x) {
    double sum = 0;
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      sum += values[at] * x[columns[at]];
    }
    return sum;
  }
}
