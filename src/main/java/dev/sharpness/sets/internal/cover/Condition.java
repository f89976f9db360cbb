package dev.sharpness.sets.internal.cover;

import dev.sharpness.sets.internal.region.Box;
import java.util.List;

/** One condition of a {@link Term}, in floating point and in the coordinates of a {@link Frame}. */
interface Condition {
  /**
   * More than the relative rounding error of any evaluation, in the dimensions that are searched.
   */
  double ROUNDING = 1e-14;

  /** Returns true only if no point of the box satisfies the condition. */
  boolean failsOn(Box box);

  /** Returns true only if every point of the box satisfies it. */
  boolean holdsOn(Box box);

  /**
   * Returns where an anchor must be, for the condition to hold all the way to it from each point of
   * the box that satisfies it.
   */
  List<Limit> limits(Box box);
}
