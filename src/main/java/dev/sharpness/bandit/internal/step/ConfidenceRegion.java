package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.ConfidenceSet;
import java.util.Arrays;

/**
 * A confidence region for the rows of Θ. Over it, the response to an action x fills the cube around
 * Θ̂x of half-width w(x) = ‖Wx‖, in the norm that is dual to the region's: the 2-norm for the
 * ellipsoid of Abbasi-Yadkori, Pál and Szepesvári (2011), and the ∞-norm for the ℓ1 region of Dani,
 * Hayes and Kakade (2008), which holds that ellipsoid.
 *
 * @param shape which of the two it is
 * @param estimate Θ̂
 * @param whitening W, with WᵀW a multiple of V⁻¹
 */
public record ConfidenceRegion(ConfidenceSet shape, double[][] estimate, double[][] whitening) {
  /** Returns the region in arrays of its own. */
  public ConfidenceRegion copy() {
    return new ConfidenceRegion(shape, copy(estimate), copy(whitening));
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns ‖z‖, the half-width for z = Wx. */
  double dualNorm(double[] z) {
    return shape == ConfidenceSet.L1 ? Doubles.maxAbs(z) : Doubles.length(z);
  }

  /** Writes {@code factor} times a subgradient of the dual norm at z, where that is positive. */
  void subgradient(double[] z, double norm, double factor, double[] result) {
    double left = factor;
    for (int k = 0; k < z.length; k++) {
      if (shape == ConfidenceSet.L1) {
        result[k] = Math.abs(z[k]) == norm ? Math.copySign(left, z[k]) : 0;
        left -= Math.abs(result[k]);
      } else {
        result[k] = factor * z[k] / norm;
      }
    }
  }

  /** Returns whether the dual norm is linear on each cone of {@link FaceCone#all}. */
  boolean isPolyhedral() {
    return shape == ConfidenceSet.L1 || whitening.length == 1;
  }

  /** Returns what a {@link FaceCone#majorant} of ‖z‖₂ can be divided by, and still bound ‖z‖. */
  double majorantDivisor() {
    return shape == ConfidenceSet.L1 ? Math.sqrt(whitening.length) : 1;
  }

  /** Returns Θ̂x. */
  public double[] response(double[] action) {
    return apply(estimate, action, new double[estimate.length]);
  }

  /** Returns w(x), the cube's half-width. */
  public double width(double[] action) {
    return dualNorm(apply(whitening, action, new double[whitening.length]));
  }

  /** Writes matrix·x to {@code result}, and returns that. */
  static double[] apply(double[][] matrix, double[] x, double[] result) {
    for (int i = 0; i < result.length; i++) {
      result[i] = Doubles.dot(matrix[i], x);
    }
    return result;
  }
}
