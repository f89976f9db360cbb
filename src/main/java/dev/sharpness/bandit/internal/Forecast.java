package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.internal.Doubles;

/**
 * What a confidence set says about an action x: the response lies in the cube around Θ̂x whose
 * half-width is ‖Wx‖, in the Euclidean norm for the ellipsoid and the ∞-norm for the ℓ1 set.
 *
 * @param estimate Θ̂
 * @param whitening W, with WᵀW a multiple of V⁻¹
 * @param round whether the set is an ellipsoid
 */
public record Forecast(double[][] estimate, double[][] whitening, boolean round) {
  /** Returns Θ̂x. */
  public double[] response(double[] action) {
    double[] response = new double[estimate.length];
    apply(estimate, action, response);
    return response;
  }

  /** Returns w(x), the cube's half-width. */
  public double width(double[] action) {
    double[] z = new double[whitening.length];
    apply(whitening, action, z);
    return round ? Doubles.length(z) : Doubles.maxAbs(z);
  }

  /** Writes matrix·x to {@code result}; x may have more entries than the matrix has columns. */
  static void apply(double[][] matrix, double[] x, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = Doubles.dot(matrix[i], x);
    }
  }
}
