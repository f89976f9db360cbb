package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.internal.IntegerVector;

/** The exact outcome of a linear program, with its evidence. Rows are counted from 0. */
public sealed interface LpResult {
  /**
   * The maximum is attained.
   *
   * @param point where: a vertex, if the set is bounded
   * @param binding the rows with a positive multiplier, which are tight at every optimum
   */
  record Optimal(IntegerVector point, int[] binding) implements LpResult {}

  /**
   * The objective grows without end.
   *
   * @param point a point of the set
   * @param direction a direction in which the set runs off and the objective grows
   */
  record Unbounded(IntegerVector point, IntegerVector direction) implements LpResult {}

  /**
   * The set is empty.
   *
   * @param conflict at most m + 1 rows that cannot all hold
   */
  record Infeasible(int[] conflict) implements LpResult {}
}
