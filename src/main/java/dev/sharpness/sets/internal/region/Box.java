package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import java.util.Arrays;

/** A box in floating point, for ruling things out cheaply. */
public record Box(double[] lower, double[] upper) implements Convex {
  /** Returns the smallest box around at least one point. */
  public static Box around(double[]... points) {
    double[] lower = points[0].clone();
    double[] upper = points[0].clone();
    for (double[] point : points) {
      for (int i = 0; i < point.length; i++) {
        lower[i] = Math.min(lower[i], point[i]);
        upper[i] = Math.max(upper[i], point[i]);
      }
    }
    return new Box(lower, upper);
  }

  /** Returns the smallest box around a curved body. */
  static Box around(Curved body) {
    int m = body.center().length;
    double[][] ends = new double[2 * m][];
    for (int k = 0; k < ends.length; k++) {
      double[] direction = new double[m];
      direction[k / 2] = k % 2 == 0 ? 1 : -1;
      ends[k] = body.extreme(direction);
    }
    return around(ends);
  }

  /** Returns the smallest box around both. */
  public Box join(Box other) {
    return around(lower, upper, other.lower, other.upper);
  }

  /** Returns the distance from a point to the box. */
  public double distance(double[] point, UnitBall ball) {
    double[] gap = new double[point.length];
    for (int i = 0; i < gap.length; i++) {
      gap[i] = Math.max(0, Math.max(lower[i] - point[i], point[i] - upper[i]));
    }
    return ball.length(gap);
  }

  /** Returns whether the boxes are within {@code reach} of each other along every axis. */
  boolean isNear(Box other, double reach) {
    for (int i = 0; i < lower.length; i++) {
      if (lower[i] > other.upper[i] + reach || other.lower[i] > upper[i] + reach) {
        return false;
      }
    }
    return true;
  }

  /** Returns the Euclidean distance between opposite corners. */
  public double diagonal() {
    return Doubles.distance(lower, upper);
  }

  double[] center() {
    return Doubles.times(0.5, Doubles.plus(lower, 1, upper));
  }

  int longestAxis() {
    int longest = 0;
    for (int i = 1; i < lower.length; i++) {
      longest = upper[i] - lower[i] > upper[longest] - lower[longest] ? i : longest;
    }
    return longest;
  }

  /** Returns the plane that halves the longest side. */
  public IntegerVector halvingPlane() {
    double[] normal = new double[lower.length];
    normal[longestAxis()] = 1;
    return Rows.rounded(normal, Doubles.dot(normal, center()));
  }

  @Override
  public double[] extreme(double[] direction) {
    double[] corner = new double[direction.length];
    Arrays.setAll(corner, i -> direction[i] > 0 ? upper[i] : lower[i]);
    return corner;
  }
}
