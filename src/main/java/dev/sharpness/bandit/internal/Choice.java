package dev.sharpness.bandit.internal;

import java.util.List;

/** A condition on a cube that is not convex, and is met in one of several ways. */
interface Choice {
  /** Returns a number that is at most zero only if the cube meets the condition. */
  double excess(double[] point, double width);

  /** Returns the ways to go on from a cube that does not meet it. */
  List<Clause> alternatives(double[] point, double width);

  /** Returns whether every cube that meets the condition meets one of the alternatives. */
  boolean isExhaustive();
}
