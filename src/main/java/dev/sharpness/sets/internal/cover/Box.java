package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.internal.Doubles;
import java.util.Arrays;
import java.util.List;

/** A box of doubles, in the coordinates of a {@link Frame}. */
final class Box {
  /** More than the rounding of a coordinate that is at most about 1. */
  private static final double ROUNDING = 16 * Doubles.EPSILON;

  private final double[] lower;
  private final double[] upper;

  private Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  static Box around(double[]... points) {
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

  double[] center() {
    return Doubles.times(0.5, Doubles.plus(lower, 1, upper));
  }

  double diagonal() {
    return Doubles.distance(lower, upper);
  }

  /** Returns how far direction·x rises above its value at the centre. */
  double halfWidth(double[] direction) {
    double width = 0;
    for (int i = 0; i < lower.length; i++) {
      width += Math.abs(direction[i]) * (upper[i] - lower[i]);
    }
    return width / 2;
  }

  Box widened(double margin) {
    return new Box(
        Arrays.stream(lower).map(x -> x - margin).toArray(),
        Arrays.stream(upper).map(x -> x + margin).toArray());
  }

  int longestAxis() {
    double[] sides = Doubles.plus(upper, -1, lower);
    int longest = 0;
    for (int i = 0; i < sides.length; i++) {
      longest = sides[i] > sides[longest] ? i : longest;
    }
    return longest;
  }

  List<Box> halves() {
    int axis = longestAxis();
    double[] firstEnd = upper.clone();
    double[] secondStart = lower.clone();
    firstEnd[axis] = center()[axis];
    secondStart[axis] = firstEnd[axis];
    return List.of(new Box(lower, firstEnd), new Box(secondStart, upper));
  }

  double[][] corners() {
    double[][] corners = new double[1 << lower.length][lower.length];
    for (int v = 0; v < corners.length; v++) {
      for (int i = 0; i < lower.length; i++) {
        corners[v][i] = (v >> i & 1) == 0 ? lower[i] : upper[i];
      }
    }
    return corners;
  }

  /** Returns the distance from a point, which is 0 inside. */
  double distance(double[] point) {
    double[] gap = new double[point.length];
    Arrays.setAll(gap, i -> Math.max(0, Math.max(lower[i] - point[i], point[i] - upper[i])));
    return Doubles.length(gap);
  }

  /** Returns the distance from a point to the farthest corner. */
  double reach(double[] point) {
    double[] span = new double[point.length];
    Arrays.setAll(span, i -> Math.max(point[i] - lower[i], upper[i] - point[i]));
    return Doubles.length(span);
  }

  /** Returns whether the boxes are apart by more than their rounding. */
  boolean isClearOf(Box other) {
    for (int i = 0; i < lower.length; i++) {
      if (lower[i] > other.upper[i] + ROUNDING || other.lower[i] > upper[i] + ROUNDING) {
        return true;
      }
    }
    return false;
  }
}
