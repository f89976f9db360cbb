package dev.sharpness.sets.internal.distance;

import dev.sharpness.numeric.internal.Doubles;
import org.jspecify.annotations.Nullable;

/**
 * The Euclidean distance from a point to a convex set, by Wolfe's minimum-norm-point method (1976).
 * It keeps the nearest point of the hull of at most m + 1 extreme points, which Wolfe calls the
 * corral. Both ends of the answer are proved by what it returns, so a poor step costs precision and
 * never safety.
 */
public final class EuclideanDistance {
  /** Rounding noise in a distance between points of about unit size. */
  static final double NOISE = 4 * Doubles.EPSILON;

  /** An edge counts as dependent on the others if less than this much of it is left. */
  private static final double DEPENDENT = 1e-14;

  private final double[] point;
  private final double[][] corral;
  private final double[] weights;
  private int count;

  /** From the nearest point of the corral to {@link #point}, at right angles to the corral. */
  private double[] away;

  private EuclideanDistance(double[] point, double[] start) {
    this.point = point;
    corral = new double[point.length + 2][];
    weights = new double[point.length + 2];
    corral[0] = start;
    weights[0] = 1;
    count = 1;
    away = Doubles.plus(point, -1, start);
  }

  public static Separation of(double[] point, SupportOracle set) {
    EuclideanDistance search = new EuclideanDistance(point, set.extreme(point));
    Separation best = Separation.none(point);
    for (int step = 0; step < 60 + 20 * point.length; step++) {
      double length = Doubles.length(search.away);
      if (length <= NOISE) {
        break;
      }
      double[] normal = Doubles.times(1 / length, search.away);
      double[] next = set.extreme(normal);
      Separation found = new Separation(normal, Doubles.dot(normal, next), length, next);
      best = found.lowerAt(point) > best.lowerAt(point) ? found : best;
      if (length - best.lowerAt(point) <= NOISE || !search.takeIn(next)) {
        break;
      }
    }
    double[] foot = new double[point.length];
    for (int k = 0; k < search.count; k++) {
      foot = Doubles.plus(foot, search.weights[k], search.corral[k]);
    }
    return new Separation(best.normal(), best.offset(), Doubles.distance(point, foot), foot);
  }

  /** Adds an extreme point, and drops those that the nearest point no longer needs. */
  private boolean takeIn(double[] next) {
    corral[count] = next;
    weights[count++] = 0;
    while (true) {
      double[] target = affineWeights();
      if (target == null) {
        return false;
      }
      int blocking = -1;
      double step = 1;
      for (int k = 0; k < count; k++) {
        if (target[k] < 0 && weights[k] <= step * (weights[k] - target[k])) {
          blocking = k;
          step = weights[k] / (weights[k] - target[k]);
        }
      }
      for (int k = 0; k < count; k++) {
        weights[k] = Math.max(0, weights[k] + step * (target[k] - weights[k]));
      }
      if (blocking < 0) {
        return true;
      }
      count--;
      corral[blocking] = corral[count];
      weights[blocking] = weights[count];
    }
  }

  /** Finds the nearest point of the corral's affine hull by Gram–Schmidt; null if that is flat. */
  private double @Nullable [] affineWeights() {
    int edges = count - 1;
    double[][] axes = new double[edges][];
    double[][] factors = new double[edges][edges];
    for (int k = 0; k < edges; k++) {
      double[] edge = Doubles.plus(corral[k + 1], -1, corral[0]);
      double length = Doubles.length(edge);
      orthogonalize(edge, axes, k, factors[k]);
      factors[k][k] = Doubles.length(edge);
      if (k == point.length || factors[k][k] <= DEPENDENT * length) {
        return null;
      }
      axes[k] = Doubles.times(1 / factors[k][k], edge);
    }
    away = Doubles.plus(point, -1, corral[0]);
    double[] along = new double[edges];
    orthogonalize(away, axes, edges, along);
    double[] target = new double[count];
    target[0] = 1;
    for (int k = edges - 1; k >= 0; k--) {
      for (int j = k + 1; j < edges; j++) {
        along[k] -= target[j + 1] * factors[j][k];
      }
      target[k + 1] = along[k] / factors[k][k];
      target[0] -= target[k + 1];
    }
    return target;
  }

  private static void orthogonalize(double[] vector, double[][] axes, int count, double[] along) {
    for (int pass = 0; pass < 2; pass++) { // The second pass removes what cancellation left.
      for (int k = 0; k < count; k++) {
        double share = Doubles.dot(vector, axes[k]);
        along[k] += share;
        for (int i = 0; i < vector.length; i++) {
          vector[i] -= share * axes[k][i];
        }
      }
    }
  }
}
