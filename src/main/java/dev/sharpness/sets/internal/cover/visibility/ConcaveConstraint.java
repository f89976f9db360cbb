package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.internal.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A convex set that an anchor must stay in, in the coordinates of a {@link CoverFrame}. */
public interface ConcaveConstraint {
  /** Returns a concave lower bound on the distance to the complement; it is negative outside. */
  double depth(double[] point);

  /** Returns a supergradient of {@link #depth}. */
  double[] ascent(double[] point);

  /**
   * Returns nearly the deepest point of all the limits, by the ellipsoid method. Its depth is
   * evaluated afresh, so a poor search costs a poor anchor, never a wrong one.
   */
  static double[] deepest(List<ConcaveConstraint> limits, int m) {
    double[] point = new double[m];
    Arrays.fill(point, 0.5);
    double[][] spread = new double[m][m];
    IntStream.range(0, m).forEach(i -> spread[i][i] = m / 4.0);
    double[] best = point;
    double bestDepth = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < 50 * m * (m + 1); step++) {
      ConcaveConstraint nearest = nearest(limits, point);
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

  /** Returns the limit in which the point is least deep. */
  static ConcaveConstraint nearest(List<ConcaveConstraint> limits, double[] point) {
    ConcaveConstraint nearest = limits.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (ConcaveConstraint limit : limits) {
      double depth = limit.depth(point);
      if (!(depth >= least)) {
        nearest = limit;
        least = Double.isNaN(depth) ? Double.NEGATIVE_INFINITY : depth;
      }
    }
    return nearest;
  }
}
