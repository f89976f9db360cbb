package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Rounding;
import java.util.Arrays;

/**
 * A bound on a linear program that does not trust the pivots (Neumaier and Shcherbina, 2004). For
 * any multipliers λ ≥ 0 of valid cuts Az ≤ b, c·z is at most λ·b + (c − Aᵀλ)·z, and the box bounds
 * the second term.
 */
final class SafeDualBound {
  /** Relative to the sizes of its terms, how far an oracle's cut may be from a valid one. */
  private static final double CUT_ERROR = 1e-13;

  private final double[] lower;
  private final double[] upper;
  private final double[][] rows;
  private final double[] limits;

  SafeDualBound(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    rows = new double[lower.length][lower.length];
    limits = new double[lower.length];
  }

  /** Notes that a position of the basis holds a side of a box, and no cut. */
  void forget(int position) {
    Arrays.fill(rows[position], 0);
    limits[position] = 0;
  }

  /** Notes the cut that a position of the basis holds, which a point exceeds by so much. */
  void keep(int position, double[] row, double[] point, double excess) {
    System.arraycopy(row, 0, rows[position], 0, row.length);
    double error = CUT_ERROR * (Rounding.size(row, point) + excess);
    limits[position] = Doubles.dot(row, point) - excess + error;
  }

  /** Returns a number that objective·z is not above, for z in the box and within the cuts. */
  double of(double[] objective, DualSimplex basis) {
    double bound = 0;
    double size = 0;
    for (int k = 0; k < objective.length; k++) {
      double residual = objective[k];
      double terms = Math.abs(residual);
      for (int i = 0; i < rows.length; i++) {
        residual -= basis.multiplier(i) * rows[i][k];
        terms += basis.multiplier(i) * Math.abs(rows[i][k]);
      }
      bound += basis.multiplier(k) * limits[k] + residual * (residual > 0 ? upper[k] : lower[k]);
      size += basis.multiplier(k) * Math.abs(limits[k]) + terms * Math.max(upper[k], -lower[k]);
    }
    return Rounding.orInfinity(bound + Rounding.ofSum(4 * objective.length) * size);
  }
}
