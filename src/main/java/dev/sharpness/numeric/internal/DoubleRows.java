package dev.sharpness.numeric.internal;

/** A floating-point matrix of many short rows, stored by columns too so that Ax vectorises. */
public final class DoubleRows {
  private final double[][] normals;
  private final double[][] columns;

  /** Wraps rows of this dimension, which nobody may change afterwards. */
  public DoubleRows(int dimension, double[][] normals) {
    this.normals = normals;
    columns = new double[dimension][normals.length];
    for (int j = 0; j < normals.length; j++) {
      for (int k = 0; k < dimension; k++) {
        columns[k][j] = normals[j][k];
      }
    }
  }

  public int dimension() {
    return columns.length;
  }

  public int size() {
    return normals.length;
  }

  public double[] normal(int index) {
    return normals[index];
  }

  /** Writes offsets − Ax to {@code result}. */
  public void slacks(double[] offsets, double[] x, double[] result) {
    System.arraycopy(offsets, 0, result, 0, result.length);
    int k = 0;
    for (; k + 1 < columns.length; k += 2) {
      subtract(result, x[k], columns[k], x[k + 1], columns[k + 1]);
    }
    if (k < columns.length) {
      subtract(result, x[k], columns[k], 0, columns[k]);
    }
  }

  /** Returns the entries of one variable in all rows. Nobody may change them. */
  public double[] column(int variable) {
    return columns[variable];
  }

  private static void subtract(double[] result, double s, double[] a, double t, double[] b) {
    for (int j = 0; j < result.length; j++) {
      result[j] -= s * a[j] + t * b[j];
    }
  }
}
