package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;

/** The ellipsoid of Abbasi-Yadkori, Pál and Szepesvári (2011): w(x) = ‖Wx‖₂. */
record ConfidenceEllipsoid(double[][] estimate, double[][] whitening) implements ConfidenceRegion {
  @Override
  public double dualNorm(double[] z) {
    return Doubles.length(z);
  }

  @Override
  public void subgradient(double[] z, double norm, double factor, double[] result) {
    for (int k = 0; k < z.length; k++) {
      result[k] = factor * z[k] / norm;
    }
  }

  @Override
  public boolean isPolyhedral() {
    return whitening.length == 1;
  }

  @Override
  public double majorantDivisor() {
    return 1;
  }
}
