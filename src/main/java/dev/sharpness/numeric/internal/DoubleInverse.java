package dev.sharpness.numeric.internal;

import java.util.Arrays;

/**
 * An approximate inverse X of a square matrix A, and a bound on how good it is. A singular A leaves
 * huge entries or NaN. It reuses its arrays, so each thread needs its own.
 */
public final class DoubleInverse {
  private final int m;
  private final double[][] inverse;
  private final int[] swaps;
  private final double[] residual;
  private double norm;

  /** Prepares for matrices of this size. */
  public DoubleInverse(int size) {
    m = size;
    inverse = new double[m][m];
    swaps = new int[m];
    residual = new double[m];
  }

  /** Returns X, in arrays that the next inversion overwrites. */
  public double[][] rows() {
    return inverse;
  }

  /** Returns ‖X‖∞, as the last call of {@link #defect} found it. */
  public double norm() {
    return norm;
  }

  /**
   * Returns an upper bound on ‖I − XA‖∞, or NaN, for rows with a 1-norm of at most 1 whose entries
   * may be off by a few roundings.
   */
  public double defect(DoubleRows all, int[] chosen) {
    double worst = 0;
    norm = 0;
    for (int k = 0; k < m; k++) {
      double size = 0;
      Arrays.fill(residual, 0);
      residual[k] = 1;
      for (int i = 0; i < m; i++) {
        size += Math.abs(inverse[k][i]);
        Doubles.subtract(residual, inverse[k][i], all.normal(chosen[i]));
      }
      double defect = Rounding.ofSum(m) * (1 + size);
      for (double entry : residual) {
        defect += Math.abs(entry);
      }
      worst = Math.max(worst, defect);
      norm = Math.max(norm, size);
    }
    return worst;
  }

  /** Inverts the chosen rows by Gauss–Jordan elimination with partial pivoting. */
  public void invert(DoubleRows all, int[] chosen) {
    for (int i = 0; i < m; i++) {
      System.arraycopy(all.normal(chosen[i]), 0, inverse[i], 0, m);
    }
    for (int c = 0; c < m; c++) {
      int best = c;
      for (int i = c + 1; i < m; i++) {
        best = Math.abs(inverse[i][c]) > Math.abs(inverse[best][c]) ? i : best;
      }
      swaps[c] = best;
      double[] pivotRow = inverse[best];
      inverse[best] = inverse[c];
      inverse[c] = pivotRow;
      double reciprocal = 1 / pivotRow[c];
      pivotRow[c] = 1;
      for (int k = 0; k < m; k++) {
        pivotRow[k] *= reciprocal;
      }
      for (int i = 0; i < m; i++) {
        if (i != c) {
          double factor = inverse[i][c];
          inverse[i][c] = 0;
          Doubles.subtract(inverse[i], factor, pivotRow);
        }
      }
    }
    for (int c = m - 1; c >= 0; c--) {
      for (int i = 0; i < m && swaps[c] != c; i++) {
        double kept = inverse[i][c];
        inverse[i][c] = inverse[i][swaps[c]];
        inverse[i][swaps[c]] = kept;
      }
    }
  }
}
