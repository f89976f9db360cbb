package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.util.Optional;

/** Gives each point of a set a {@link VisibleBall}, and so a {@link TurnedSimplex}. */
public interface VisibleBalls {
  /** Returns a point's visible ball, or nothing if the point is not in the set. */
  Optional<VisibleBall> at(RationalVector point);

  /** Returns a positive number that no visible ball's radius is below. */
  Rational smallestRadius();

  /**
   * Returns a bound on the distance from a point to its visible ball's centre, in units of its
   * radius.
   */
  double largestReach();
}
