package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;

/** The unit ball of a p-norm in floating point. */
public final class NormBall {
  /** The Euclidean ball, in which losses are measured. */
  public static final NormBall EUCLIDEAN = new NormBall(Norm.EUCLIDEAN);

  private final Norm norm;
  private final Norm dual;

  public NormBall(Norm norm) {
    this.norm = norm;
    dual = norm.dual();
  }

  /** Returns the norm. */
  public Norm norm() {
    return norm;
  }

  public double length(double[] x) {
    return norm.length(x);
  }

  /** Returns the largest direction·u over the ball: the dual norm. */
  public double support(double[] direction) {
    return dual.length(direction);
  }

  /** Returns a point u of the ball where direction·u is largest. */
  public double[] extreme(double[] direction) {
    return gradient(dual, norm, direction);
  }

  /** Returns a gradient of the norm at x. Its dual norm is 1, unless x is 0. */
  public double[] gradient(double[] x) {
    return gradient(norm, dual, x);
  }

  private static double[] gradient(Norm function, Norm other, double[] x) {
    double p = function.p();
    double length = function.length(x);
    double[] slope = new double[x.length];
    for (int i = 0; i < x.length && length > 0; i++) {
      double share = Math.abs(x[i]) / length;
      if (Double.isFinite(p)) {
        slope[i] = Math.signum(x[i]) * (p == 1 ? 1 : p == 2 ? share : Math.pow(share, p - 1));
      } else if (share == 1) {
        slope[i] = Math.signum(x[i]);
        break;
      }
    }
    if (length == 0 || p == 1 || p == 2 || Double.isInfinite(p)) {
      return slope;
    }
    // A large p magnifies the rounding of each share, so the length is put right.
    return Doubles.times(1 / other.length(slope), slope);
  }
}
