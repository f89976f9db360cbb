package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** An axis-aligned box in floating point, for ruling things out cheaply. */
public record Box(double[] lower, double[] upper) {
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

  /** Returns the bounding box of a convex set in R^m, given its support point in each direction. */
  public static Box ofSupportPoints(int m, UnaryOperator<double[]> extreme) {
    double[][] ends = new double[2 * m][];
    for (int k = 0; k < ends.length; k++) {
      double[] direction = new double[m];
      direction[k / 2] = k % 2 == 0 ? 1 : -1;
      ends[k] = extreme.apply(direction);
    }
    return around(ends);
  }

  /** Returns the smallest box around both. */
  public Box join(Box other) {
    return around(lower, upper, other.lower, other.upper);
  }

  /** Returns the distance from a point to the box in a norm, which is 0 inside. */
  public double distance(double[] point, NormBall ball) {
    return ball.length(gap(point));
  }

  /** Returns the Euclidean distance from a point to the box. */
  public double distance(double[] point) {
    return Doubles.length(gap(point));
  }

  private double[] gap(double[] point) {
    double[] gap = new double[point.length];
    for (int i = 0; i < gap.length; i++) {
      gap[i] = Math.max(0, Math.max(lower[i] - point[i], point[i] - upper[i]));
    }
    return gap;
  }

  /** Returns whether the boxes share a point. */
  public boolean meets(Box other) {
    return isNear(other, 0);
  }

  /** Returns whether the boxes' ranges of one coordinate overlap. */
  public boolean meetsAlong(int axis, Box other) {
    return lower[axis] <= other.upper[axis] && other.lower[axis] <= upper[axis];
  }

  /** Returns whether the boxes are within {@code reach} of each other along every axis. */
  public boolean isNear(Box other, double reach) {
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

  public double[] center() {
    return Doubles.times(0.5, Doubles.plus(lower, 1, upper));
  }

  public int longestAxis() {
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
    return IntegerRows.rounded(normal, Doubles.dot(normal, center()));
  }

  /** Returns how far direction·x rises above its value at the centre. */
  public double halfWidth(double[] direction) {
    double width = 0;
    for (int i = 0; i < lower.length; i++) {
      width += Math.abs(direction[i]) * (upper[i] - lower[i]);
    }
    return width / 2;
  }

  /** Returns the box with this margin all round. */
  public Box widened(double margin) {
    return new Box(
        Arrays.stream(lower).map(x -> x - margin).toArray(),
        Arrays.stream(upper).map(x -> x + margin).toArray());
  }

  /** Returns the halves across the longest side. */
  public List<Box> halves() {
    int axis = longestAxis();
    double[] firstEnd = upper.clone();
    double[] secondStart = lower.clone();
    firstEnd[axis] = center()[axis];
    secondStart[axis] = firstEnd[axis];
    return List.of(new Box(lower, firstEnd), new Box(secondStart, upper));
  }

  /** Returns the 2^m corners. */
  public double[][] corners() {
    double[][] corners = new double[1 << lower.length][lower.length];
    for (int v = 0; v < corners.length; v++) {
      for (int i = 0; i < lower.length; i++) {
        corners[v][i] = (v >> i & 1) == 0 ? lower[i] : upper[i];
      }
    }
    return corners;
  }

  /** Returns the distance from a point to the farthest corner. */
  public double reach(double[] point) {
    double[] span = new double[point.length];
    Arrays.setAll(span, i -> Math.max(point[i] - lower[i], upper[i] - point[i]));
    return Doubles.length(span);
  }

  /** Returns whether boxes within about the unit cube are apart by more than their rounding. */
  public boolean isClearOf(Box other) {
    return !isNear(other, 16 * Doubles.EPSILON);
  }

  /** Returns the support function: the largest direction·x over the box. */
  public double support(double[] direction) {
    double sum = 0;
    for (int i = 0; i < lower.length; i++) {
      sum += direction[i] * (direction[i] > 0 ? upper[i] : lower[i]);
    }
    return sum;
  }
}
