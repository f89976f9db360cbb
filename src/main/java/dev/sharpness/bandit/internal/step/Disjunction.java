package dev.sharpness.bandit.internal.step;

import java.util.List;

/** A condition on a cube that is not convex: one of several disjuncts has to hold. */
interface Disjunction {
  /** Returns a number that is at most zero only if the cube meets the condition. */
  double excess(double[] point, double width);

  /** Returns the disjuncts to branch on, for a cube that violates it. */
  List<Conjunction> alternatives(double[] point, double width);

  /** Returns whether every cube that meets the condition meets one of the alternatives. */
  boolean isExhaustive();
}
