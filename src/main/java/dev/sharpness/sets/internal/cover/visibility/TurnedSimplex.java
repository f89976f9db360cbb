package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The simplex that joins a point to its {@link VisibleBall}: its apex is the point, and its base is
 * a regular simplex inscribed in the ball's equator. A point inside the ball is first moved out to
 * its surface. So the simplex lies in the convex hull of the point and the ball.
 *
 * <p>With the radius r, the height t ≥ r and the base's inradius ρ = r/(m − 1), the inradius is
 * ρt/(ρ + √(ρ² + t²)), least at t = r. The Gram matrix of the m unit side rows gives the condition
 * number √(m − 1)·t/r; that of the base and m − 1 sides gives one that is largest at t = r.
 */
public final class TurnedSimplex {
  /** The base's directions are doubles. This much of each length is given up to cover that. */
  private static final double SLACK = 1e-9;

  private TurnedSimplex() {}

  /** Returns the simplex, with rows whose length is 1 up to rounding. */
  public static Polytope between(RationalVector point, VisibleBall ball) {
    int m = point.dimension();
    RationalVector arm = point.minus(ball.center());
    arm = arm.isZero() ? RationalVector.unit(m, 0).times(ball.radius()) : arm;
    Rational length = RationalInterval.sqrt(arm.dot(arm)).upper();
    RationalVector axis = arm.times(Rational.ONE.dividedBy(length));
    Rational height = length.max(ball.radius());
    RationalVector apex = ball.center().plus(axis.times(height));
    List<HalfSpace> rows = new ArrayList<>();
    rows.add(HalfSpace.of(axis, axis.dot(ball.center())).opposite());
    if (m == 1) {
      rows.add(HalfSpace.of(axis, axis.dot(apex)));
      return Polytope.of(rows);
    }
    Rational tangent =
        ball.radius().times(Rational.ofBinary((1 - SLACK) / (m - 1))).dividedBy(height);
    Rational cosine = Rational.ofBinary(1 / Math.hypot(1, tangent.toDouble()));
    for (double[] direction : regularDirections(axis.toDoubles())) {
      RationalVector across = RationalVector.ofBinary(direction);
      Rational stray = across.dot(axis).dividedBy(axis.dot(axis));
      RationalVector normal = across.plus(axis.times(tangent.minus(stray))).times(cosine);
      rows.add(HalfSpace.of(normal, normal.dot(apex)));
    }
    return Polytope.of(rows);
  }

  /** Reflects the regular simplex that is orthogonal to (1, …, 1), to be orthogonal to the axis. */
  private static List<double[]> regularDirections(double[] axis) {
    int m = axis.length;
    double[] diagonal = new double[m];
    Arrays.fill(diagonal, 1 / Math.sqrt(m));
    double[] mirror = Doubles.plus(diagonal, Doubles.dot(diagonal, axis) >= 0 ? 1 : -1, axis);
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      double[] corner = Doubles.times(-diagonal[i], diagonal);
      corner[i] += 1;
      double share = 2 * Doubles.dot(corner, mirror) / Doubles.dot(mirror, mirror);
      directions.add(Doubles.times(Math.sqrt(m / (m - 1.0)), Doubles.plus(corner, -share, mirror)));
    }
    return directions;
  }

  /** Returns a bound on the K of the simplices whose height is at most {@code reach} radii. */
  public static double largestK(int m, double reach) {
    if (m == 1) {
      return 1 + SLACK;
    }
    double squaredSine = 1 / (1 + Math.pow(m - 1, 2));
    double determinant = (1 - squaredSine) / (m - 1);
    double trace = 1 + (m - 1) * squaredSine + determinant;
    double largest = (trace + Math.sqrt(trace * trace - 4 * determinant)) / 2;
    double withBase =
        Math.sqrt(Math.max(largest, m > 2 ? m * determinant : 0) * largest / determinant);
    return Math.max(withBase, Math.sqrt(m - 1) * reach) * (1 + 4 * SLACK);
  }

  /**
   * Returns a bound from below on the Euclidean inradius, in units of the visible ball's radius.
   */
  public static double smallestInradius(int m) {
    return (1 - 4 * SLACK) / (1 + Math.hypot(1, m - 1));
  }
}
