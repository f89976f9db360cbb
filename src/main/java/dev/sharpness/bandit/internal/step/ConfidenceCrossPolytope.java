package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;

/** The ℓ1 region of Dani, Hayes and Kakade (2008), which holds the ellipsoid: w(x) = ‖Wx‖∞. */
record ConfidenceCrossPolytope(double[][] estimate, double[][] whitening)
    implements ConfidenceRegion {
  @Override
  public double dualNorm(double[] z) {
    return Doubles.maxAbs(z);
  }

  @Override
  public void subgradient(double[] z, double norm, double factor, double[] result) {
    double left = factor;
    for (int k = 0; k < z.length; k++) {
      result[k] = Math.abs(z[k]) == norm ? Math.copySign(left, z[k]) : 0;
      left -= Math.abs(result[k]);
    }
  }

  @Override
  public boolean isPolyhedral() {
    return true;
  }

  @Override
  public double majorantDivisor() {
    return Math.sqrt(whitening.length);
  }
}
