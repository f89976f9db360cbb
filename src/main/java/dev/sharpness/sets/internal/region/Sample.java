package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A convex function's value and gradient at a point. */
public record Sample(double[] point, double value, double[] gradient) {
  /**
   * The weight of a pair's whole gap beside its smaller one, which is 0 for a centre on a crease.
   */
  private static final double ONE_SIDED = 1e-3;

  /** Returns the sample of the distance to a convex set. */
  public static Sample of(double[] point, Separation separation) {
    return new Sample(point, separation.distance(), separation.normal());
  }

  /** Returns the samples of the distance to a convex set at some points. */
  public static List<Sample> of(Convex set, double[][] points, UnitBall ball) {
    List<Sample> samples = new ArrayList<>(points.length);
    for (double[] point : points) {
      if (points.length > Cell.LARGE) {
        Budget.current().check();
      }
      samples.add(of(point, set.separate(point, ball)));
    }
    return samples;
  }

  /** Returns the sample of the Euclidean distance to a convex set, given the nearest point. */
  public static Sample ofMove(double[] point, double[] nearest) {
    double[] away = Doubles.plus(point, -1, nearest);
    return new Sample(point, Doubles.length(away), UnitBall.EUCLIDEAN.gradient(away));
  }

  /** Returns how far the function is above this tangent plane at another sample. */
  public double gapAt(Sample other) {
    double rise = 0;
    for (int i = 0; i < point.length; i++) {
      rise += gradient[i] * (other.point[i] - point[i]);
    }
    return other.value - value - rise;
  }

  /**
   * Returns a plane that cuts a cell into parts on which the function is more nearly affine: where
   * two of its tangent planes cross. That is a crease itself, if there is one, and it runs along
   * every direction in which the function does not bend, so a straight ridge is never cut across.
   *
   * @param center the sample at a point of the cell
   * @param corners the samples at some of its vertices
   */
  public static Optional<IntegerVector> crease(Sample center, List<Sample> corners) {
    Sample worst = Collections.max(corners, Comparator.comparingDouble(center::gapAt));
    Sample opposite = Collections.max(corners, Comparator.comparingDouble(worst::gapAt));
    Sample[] best = {center, worst};
    double bestScore = ONE_SIDED * center.gapAt(worst);
    for (Sample first : List.of(center, worst, opposite)) {
      for (Sample second : corners) {
        double score = Math.min(first.gapAt(second), second.gapAt(first));
        if (score > bestScore) {
          best = new Sample[] {first, second};
          bestScore = score;
        }
      }
    }
    return bestScore > 0 && Double.isFinite(bestScore)
        ? best[0].crossing(best[1])
        : Optional.empty();
  }

  private Optional<IntegerVector> crossing(Sample other) {
    double behind = Math.max(0, other.gapAt(this));
    double share = behind / (behind + gapAt(other));
    double[] normal = Doubles.plus(gradient, -1, other.gradient);
    double[] through = Doubles.plus(point, share, Doubles.plus(other.point, -1, point));
    return Doubles.maxAbs(normal) > 0
        ? Optional.of(Rows.rounded(normal, Doubles.dot(normal, through)))
        : Optional.empty();
  }
}
