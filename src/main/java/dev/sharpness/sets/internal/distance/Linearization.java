package dev.sharpness.sets.internal.distance;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A convex function's value and gradient at a point. */
public record Linearization(double[] point, double value, double[] gradient) {
  /**
   * The weight of a pair's whole gap beside its smaller one, which is 0 for a centre on a crease.
   */
  private static final double ONE_SIDED = 1e-3;

  /** Returns the sample of the distance to a convex set. */
  public static Linearization of(double[] point, Separation separation) {
    return new Linearization(point, separation.distance(), separation.normal());
  }

  /** Returns the samples of the distance to a convex set at some points. */
  public static List<Linearization> of(SupportOracle set, double[][] points, NormBall ball) {
    List<Linearization> samples = new ArrayList<>(points.length);
    for (double[] point : points) {
      if (points.length > Cell.LARGE) {
        Budget.current().check();
      }
      samples.add(of(point, set.separate(point, ball)));
    }
    return samples;
  }

  /** Returns the sample of the Euclidean distance to a convex set, given the nearest point. */
  public static Linearization ofMove(double[] point, double[] nearest) {
    double[] away = Doubles.plus(point, -1, nearest);
    return new Linearization(point, Doubles.length(away), NormBall.EUCLIDEAN.gradient(away));
  }

  /** Returns how far the function is above this tangent plane at another sample. */
  public double gapAt(Linearization other) {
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
  public static Optional<IntegerVector> crease(Linearization center, List<Linearization> corners) {
    Linearization worst = Collections.max(corners, Comparator.comparingDouble(center::gapAt));
    Linearization opposite = Collections.max(corners, Comparator.comparingDouble(worst::gapAt));
    Linearization[] best = {center, worst};
    double bestScore = ONE_SIDED * center.gapAt(worst);
    for (Linearization first : List.of(center, worst, opposite)) {
      for (Linearization second : corners) {
        double score = Math.min(first.gapAt(second), second.gapAt(first));
        if (score > bestScore) {
          best = new Linearization[] {first, second};
          bestScore = score;
        }
      }
    }
    return bestScore > 0 && Double.isFinite(bestScore)
        ? best[0].crossing(best[1])
        : Optional.empty();
  }

  private Optional<IntegerVector> crossing(Linearization other) {
    double behind = Math.max(0, other.gapAt(this));
    double share = behind / (behind + gapAt(other));
    double[] normal = Doubles.plus(gradient, -1, other.gradient);
    double[] through = Doubles.plus(point, share, Doubles.plus(other.point, -1, point));
    return Doubles.maxAbs(normal) > 0
        ? Optional.of(IntegerRows.rounded(normal, Doubles.dot(normal, through)))
        : Optional.empty();
  }
}
