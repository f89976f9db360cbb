package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.sets.Norm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The unit ball of a p-norm, in any dimension. */
public final class NormBall implements ErrorSet {
  /** The Euclidean ball, in which losses are measured. */
  public static final NormBall EUCLIDEAN = new NormBall(Norm.EUCLIDEAN);

  private static final NormBall CUBE = new NormBall(Norm.INFINITY);

  private final Norm norm;
  private final Norm dual;

  private NormBall(Norm norm) {
    this.norm = norm;
    dual = norm.dual();
  }

  public static NormBall of(Norm norm) {
    return norm.equals(Norm.EUCLIDEAN)
        ? EUCLIDEAN
        : norm.equals(Norm.INFINITY) ? CUBE : new NormBall(norm);
  }

  public Norm norm() {
    return norm;
  }

  /** Returns the norm of x. */
  public double length(double[] x) {
    return norm.length(x);
  }

  /** Returns a number that the norm of x is not below. */
  public double lengthBelow(double[] x) {
    return norm.length(x) * (1 - Rounding.ofNorm(x.length));
  }

  /** Returns a number that the norm of x is not above, though x was rounded a few times. */
  public double lengthAbove(double[] x) {
    return norm.length(x) * (1 + Rounding.ofNorm(x.length));
  }

  @Override
  public RationalInterval support(RationalVector direction) {
    return NormBounds.of(dual, direction);
  }

  @Override
  public Optional<List<RationalVector>> vertices(int m, int limit) {
    boolean cross = m == 1 || norm.equals(Norm.ONE);
    double count = cross ? 2.0 * m : Math.scalb(1.0, m);
    if (count > limit || !(cross || norm.isPolyhedral())) {
      return Optional.empty();
    }
    return Optional.of(
        IntStream.range(0, (int) count)
            .mapToObj(
                v ->
                    cross
                        ? RationalVector.unit(m, v / 2).times(sign(v))
                        : RationalVector.generate(m, i -> sign(v >> i)))
            .toList());
  }

  private static Rational sign(int bit) {
    return Rational.of((bit & 1) == 0 ? 1 : -1);
  }

  /** Returns the largest direction·u over the ball: the dual norm. */
  public double support(double[] direction) {
    return dual.length(direction);
  }

  /** Returns a point u of the ball where direction·u is largest: the middle one, if many are. */
  public double[] extreme(double[] direction) {
    return gradient(dual, norm, direction);
  }

  /** As {@link #extreme}, but always on the sphere, and for the cube a corner. */
  public double[] extremeOnSphere(double[] direction) {
    if (Double.isFinite(norm.p()) && Doubles.maxAbs(direction) > 0) {
      return extreme(direction);
    }
    double[] signs = new double[direction.length];
    Arrays.setAll(signs, i -> Math.copySign(1, direction[i]));
    return Double.isFinite(norm.p()) ? extreme(signs) : signs;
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
