package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.sets.internal.core.Box;
import java.util.List;

/**
 * One condition of a {@link Piece}, in floating point and in the coordinates of a {@link Frame}.
 */
interface VisibilityCondition {
  /**
   * Returns the allowance (4m + 20)ε for an evaluation at a point of the cube [−1, 1]^m, relative
   * to the size of its terms. {@link HalfSpaceCondition} and {@link AffineBallCondition} count
   * their roundings against it, in units of u = ε/2. They need (3m + 17)ε at most to first order,
   * which leaves the rest for higher orders.
   */
  static double rounding(int m) {
    return 4 * Rounding.ofSum(m + 1);
  }

  /** Returns true only if no point of the box satisfies the condition. */
  boolean failsOn(Box box);

  /** Returns true only if every point of the box satisfies it. */
  boolean holdsOn(Box box);

  /**
   * Returns where a visible ball must be, for the condition to hold all the way to it from each
   * point of the box that satisfies it.
   */
  List<ConcaveConstraint> constraints(Box box);
}
