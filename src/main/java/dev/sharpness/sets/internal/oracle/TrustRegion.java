package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Doubles;
import java.util.Arrays;

/**
 * The maximum of g·v + vᵀPv over ‖v‖₂ ≤ r, by the S-lemma: in P's eigenbasis it is the least of μr²
 * + Σ gᵢ²/(4(μ − λᵢ)) over μ above every λᵢ. Any such μ gives a bound, and Newton's method on the
 * secular equation (Moré and Sorensen) finds the best.
 */
public final class TrustRegion implements QuadraticOverBall {
  private static final int MAX_STEPS = 60;

  private final Spectrum spectrum;
  private final double[] gaps;
  private final double rounding;

  TrustRegion(LinearMap map) {
    spectrum = new Spectrum(map.gram());
    gaps = new double[map.row(0).length];
    Arrays.setAll(gaps, i -> spectrum.value(0) - spectrum.value(i));
    double largest = spectrum.value(0) + Doubles.UNDERFLOW;
    rounding = 2 * (spectrum.error() / largest + map.rounding());
  }

  /** Returns the method for P = W², with W the diagonal matrix of these entries. */
  public static TrustRegion ofDiagonal(double[] entries) {
    double[][] rows = new double[entries.length][];
    Arrays.setAll(
        rows, i -> Doubles.times(entries[i], MaximaOverBalls.axis(entries.length, 2 * i)));
    return new TrustRegion(new LinearMap(rows));
  }

  @Override
  public SupportPoint over(double[] gradient, double radius) {
    int m = gaps.length;
    if (radius == 0) {
      return new SupportPoint(0, new double[m]);
    }
    double[] half = Doubles.times(0.5, spectrum.coordinates(gradient));
    double shift = shift(half, radius);
    double[] step = new double[m];
    Arrays.setAll(step, i -> half[i] / (shift + gaps[i]));
    double bound = (spectrum.value(0) + shift) * radius * radius + Doubles.dot(half, step);
    double missing = radius * radius - Doubles.dot(step, step);
    if (missing > 0) {
      step[0] = Math.copySign(Math.sqrt(step[0] * step[0] + missing), step[0]);
    }
    return new SupportPoint(bound * (1 + rounding), spectrum.vector(step));
  }

  /** Returns μ − λ₁. From below, the iteration rises to it monotonically. */
  private double shift(double[] half, double radius) {
    double shift = Doubles.UNDERFLOW + Doubles.EPSILON * Doubles.EPSILON * spectrum.value(0);
    for (int i = 0; i < half.length; i++) {
      shift = Math.max(shift, Math.abs(half[i]) / radius - gaps[i]);
    }
    for (int step = 0; step < MAX_STEPS; step++) {
      double square = 0;
      double slope = 0;
      for (int i = 0; i < half.length; i++) {
        double entry = half[i] / (shift + gaps[i]) / radius;
        square += entry * entry;
        slope += entry * entry / (shift + gaps[i]);
      }
      if (square <= 1 + 4 * Doubles.EPSILON) {
        break;
      }
      shift += (Math.sqrt(square) - 1) * square / slope;
    }
    return shift;
  }

  @Override
  public double error(SupportPoint found) {
    return rounding * found.bound();
  }
}
