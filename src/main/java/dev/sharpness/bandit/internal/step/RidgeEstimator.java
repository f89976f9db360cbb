package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.ConfidenceSet;
import java.util.Arrays;

/**
 * Ridge regression, one observation at a time. It keeps the triangular factor R of the Gram matrix
 * V = RᵀR and turns each observation into it by Givens rotations (Gentleman, 1973). That is a QR
 * factorisation of all the data: it is backward stable and never forms V or updates an inverse, so
 * errors do not build up over a long run.
 */
public final class RidgeEstimator {
  /** Columns whose cosine is below this count as orthogonal. */
  private static final double ORTHOGONAL = 1e-13;

  /** Jacobi's method converges quadratically, and needs fewer than ten. */
  private static final int SWEEPS = 30;

  /** A product of the factor's diagonal below this can take one more term without overflow. */
  private static final double LARGE_PRODUCT = 1e100;

  private final int d;
  private final double rootOfRidge;

  /** Row k of R, followed by row k of the rotated responses. */
  private final double[][] factor;

  private final double[] incoming;
  private final double[][] orthogonalRows;
  private final ConfidenceRegion confidence;

  /** Starts from V = νI, for n responses and d coordinates of an action. */
  public RidgeEstimator(int n, int d, double regularization, ConfidenceSet shape) {
    this.d = d;
    rootOfRidge = Math.sqrt(regularization);
    factor = new double[d][d + n];
    for (int k = 0; k < d; k++) {
      factor[k][k] = rootOfRidge;
    }
    incoming = new double[d + n];
    orthogonalRows = new double[d][d];
    confidence = new ConfidenceRegion(shape, new double[n][d], new double[d][d]);
  }

  /** Takes in one action and its observed response. */
  public void observe(double[] action, double[] response) {
    observe(action, response, 1);
  }

  /** Takes in an action that was held for some rounds, and the mean of their responses. */
  public void observe(double[] action, double[] meanResponse, long rounds) {
    System.arraycopy(action, 0, incoming, 0, d);
    System.arraycopy(meanResponse, 0, incoming, d, meanResponse.length);
    for (int k = 0; rounds > 1 && k < incoming.length; k++) {
      incoming[k] *= Math.sqrt((double) rounds);
    }
    for (int k = 0; k < d; k++) {
      double[] row = factor[k];
      double inverse = 1 / Math.sqrt(row[k] * row[k] + incoming[k] * incoming[k]);
      Doubles.rotate(row, incoming, k, row[k] * inverse, incoming[k] * inverse);
    }
  }

  /**
   * Returns the last observation's recursive residual in one response, (y − θ̂·x)/√(1 + xᵀV⁻¹x)
   * with the θ̂ and V before it. The squares of these sum to the least ridge objective.
   */
  public double lastResidual(int response) {
    return incoming[d + response];
  }

  /** Returns row k of R followed by that of the rotated responses. Nobody may change it. */
  public double[] factorRow(int k) {
    return factor[k];
  }

  /** Returns log det(V/ν). */
  public double logDeterminant() {
    double sum = 0;
    double product = 1;
    for (int k = 0; k < d; k++) {
      product *= factor[k][k] / rootOfRidge;
      if (product > LARGE_PRODUCT || k == d - 1) {
        sum += StrictMath.log(product);
        product = 1;
      }
    }
    return 2 * sum;
  }

  /** Returns the confidence set of radius √β, in arrays that the next call overwrites. */
  public ConfidenceRegion region(double radius) {
    double[][] estimate = confidence.estimate();
    for (int i = 0; i < estimate.length; i++) {
      for (int k = 0; k < d; k++) {
        estimate[i][k] = factor[k][d + i];
      }
      backSubstitute(estimate[i]);
    }
    switch (confidence.shape()) {
      case ELLIPSOID -> triangularRoot(radius);
      case L1 -> symmetricRoot(radius * Math.sqrt(d));
    }
    return confidence;
  }

  /** Replaces b by R⁻¹b. */
  private void backSubstitute(double[] b) {
    for (int k = d - 1; k >= 0; k--) {
      double sum = b[k];
      for (int j = k + 1; j < d; j++) {
        sum -= factor[k][j] * b[j];
      }
      b[k] = sum / factor[k][k];
    }
  }

  /** Sets W = radius·R⁻ᵀ. */
  private void triangularRoot(double radius) {
    for (int k = 0; k < d; k++) {
      double[] row = confidence.whitening()[k];
      Arrays.fill(row, 0);
      row[k] = radius;
      backSubstitute(row);
    }
  }

  /**
   * Sets W = radius·V^(−1/2). One-sided Jacobi rotations (Hestenes, 1958) make the rows of R
   * orthogonal and keep RᵀR, so each row r ends as an eigenvector of V with the eigenvalue ‖r‖².
   */
  private void symmetricRoot(double radius) {
    double[][] root = confidence.whitening();
    for (int k = 0; k < d; k++) {
      System.arraycopy(factor[k], 0, orthogonalRows[k], 0, d);
      Arrays.fill(root[k], 0);
    }
    int sweepsLeft = SWEEPS;
    while (sweepsLeft > 0 && sweep()) {
      sweepsLeft--;
    }
    for (double[] row : orthogonalRows) {
      double eigenvalue = Doubles.dot(row, row);
      double weight = radius / (eigenvalue * Math.sqrt(eigenvalue));
      for (int i = 0; i < d; i++) {
        for (int k = 0; k < d; k++) {
          root[i][k] += weight * row[i] * row[k];
        }
      }
    }
  }

  /** Makes each pair of rows orthogonal in turn, and returns whether any was not. */
  private boolean sweep() {
    boolean turned = false;
    for (int i = 0; i < d; i++) {
      for (int j = i + 1; j < d; j++) {
        double[] a = orthogonalRows[i];
        double[] b = orthogonalRows[j];
        double aa = Doubles.dot(a, a);
        double bb = Doubles.dot(b, b);
        double ab = Doubles.dot(a, b);
        if (ab * ab > ORTHOGONAL * ORTHOGONAL * aa * bb) {
          double half = (aa - bb) / 2;
          double tan = ab / (half + Math.copySign(Math.sqrt(half * half + ab * ab), half));
          double cos = 1 / Math.sqrt(1 + tan * tan);
          Doubles.rotate(a, b, 0, cos, tan * cos);
          turned = true;
        }
      }
    }
    return turned;
  }
}
