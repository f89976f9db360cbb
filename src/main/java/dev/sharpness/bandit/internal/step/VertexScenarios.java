package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;

/**
 * Extends a constraint on points to cubes: a convex set holds a cube when it holds its 2ⁿ vertices.
 * The corner that faces the nearest boundary is tried first, and mostly settles a violation.
 */
record VertexScenarios(RobustConstraint points) implements RobustConstraint {
  /** The corners between two looks at the clock, less one. */
  private static final long CLOCK_MASK = 0xfff;

  @Override
  public double separate(double[] point, double width, double[] normal) {
    double largest = points.separate(point, 0, normal);
    if (width == 0) {
      return largest;
    }
    int n = normal.length;
    if (n >= Long.SIZE) {
      throw new LimitExceededException(
          "the limit of 63 responses for this kind of curved safety set was reached");
    }
    long facing = 0;
    for (int k = 0; k < n; k++) {
      facing |= normal[k] > 0 ? 1L << k : 0;
    }
    double[] corner = new double[n];
    double[] candidate = new double[n];
    largest = Double.NEGATIVE_INFINITY;
    for (long flips = 0; flips >>> n == 0 && largest <= 0; flips++) {
      for (int k = 0; k < n; k++) {
        corner[k] = point[k] + (((facing ^ flips) >> k & 1) == 1 ? width : -width);
      }
      double excess = points.separate(corner, 0, candidate);
      for (int k = 0; k < n; k++) {
        excess += candidate[k] * (point[k] - corner[k]) + Math.abs(candidate[k]) * width;
      }
      if (!(excess <= largest)) { // NaN ends the loop, and is the result.
        largest = excess;
        System.arraycopy(candidate, 0, normal, 0, n);
      }
      if ((flips & CLOCK_MASK) == CLOCK_MASK) {
        Budget.current().check();
      }
    }
    return largest;
  }
}
