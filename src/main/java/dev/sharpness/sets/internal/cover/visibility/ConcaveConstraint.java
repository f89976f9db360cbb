package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.internal.Doubles;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A convex set that a visible ball must stay in, in the coordinates of a {@link Frame}. */
interface ConcaveConstraint {
  /** Returns a concave lower bound on the distance to the complement; it is negative outside. */
  double depth(double[] point);

  /** Returns a supergradient of {@link #depth}. */
  double[] ascent(double[] point);

  /**
   * Returns nearly the deepest point of all the constraints, by the ellipsoid method (Shor, 1977).
   * Its depth is evaluated afresh, so a poor search costs a poor visible ball, never a wrong one.
   */
  static double[] deepest(List<ConcaveConstraint> constraints, int m) {
    double[] point = new double[m];

    double[][] spread = new double[m][m];
    IntStream.range(0, m).forEach(i -> spread[i][i] = m);
    double[] best = point;
    double bestDepth = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < 50 * m * (m + 1); step++) {
      ConcaveConstraint nearest = nearest(constraints, point);
      double depth = nearest.depth(point);
      if (depth > bestDepth) {
        best = point;
        bestDepth = depth;
      }
      double[] ascent = nearest.ascent(point);
      double[] move = Stream.of(spread).mapToDouble(row -> Doubles.dot(row, ascent)).toArray();
      double gain = Math.sqrt(Doubles.dot(move, ascent));
      if (!(gain > 0 && depth + gain > Math.max(0, 1.01 * bestDepth))) {
        break;
      }
      point = Doubles.plus(point, 1 / (gain * (m + 1)), move);
      for (int i = 0; i < m; i++) {
        double[] cut = Doubles.plus(spread[i], -2 * move[i] / (gain * gain * (m + 1)), move);
        spread[i] =
            m == 1 ? Doubles.times(0.25, spread[i]) : Doubles.times(m * m / (m * m - 1.0), cut);
      }
    }
    return best;
  }

  /** Returns the constraint in which the point is least deep. */
  static ConcaveConstraint nearest(List<ConcaveConstraint> constraints, double[] point) {
    ConcaveConstraint nearest = constraints.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (ConcaveConstraint constraint : constraints) {
      double depth = constraint.depth(point);
      if (!(depth >= least)) {
        nearest = constraint;
        least = Double.isNaN(depth) ? Double.NEGATIVE_INFINITY : depth;
      }
    }
    return nearest;
  }
}
