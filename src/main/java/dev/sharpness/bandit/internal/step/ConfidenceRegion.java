package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;

/**
 * A confidence region for the rows of Θ. Over it, the response to an action x fills the cube around
 * Θ̂x of half-width w(x) = ‖Wx‖, in the norm that is dual to the region's.
 */
public interface ConfidenceRegion {
  /** Returns Θ̂. */
  double[][] estimate();

  /** Returns W, with WᵀW a multiple of V⁻¹. */
  double[][] whitening();

  /** Returns ‖z‖, the half-width for z = Wx. */
  double dualNorm(double[] z);

  /**
   * Writes {@code factor} times a subgradient of the dual norm at z, where it is a positive {@code
   * norm}.
   */
  void subgradient(double[] z, double norm, double factor, double[] result);

  /** Returns whether the dual norm is linear on each cone of {@link FaceCone#all}. */
  boolean isPolyhedral();

  /** Returns what a {@link FaceCone#majorant} of ‖z‖₂ can be divided by, and still bound ‖z‖. */
  double majorantDivisor();

  /** Returns Θ̂x. */
  default double[] response(double[] action) {
    double[] response = new double[estimate().length];
    apply(estimate(), action, response);
    return response;
  }

  /** Returns w(x), the cube's half-width. */
  default double width(double[] action) {
    double[] z = new double[whitening().length];
    apply(whitening(), action, z);
    return dualNorm(z);
  }

  /** Writes matrix·x to {@code result}; x may have more entries than the matrix has columns. */
  static void apply(double[][] matrix, double[] x, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = Doubles.dot(matrix[i], x);
    }
  }
}
