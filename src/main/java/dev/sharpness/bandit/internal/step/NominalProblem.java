package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.regret.ConfidenceSet;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.Reward;
import dev.sharpness.sets.internal.Geometry;

/**
 * The problem without uncertainty, for a known Θ. Its optimum is the optimistic step for a
 * confidence region of no width, with far higher limits on the work. It is immutable.
 */
public final class NominalProblem {
  /**
   * See {@link StepGeometry#margin}. It is far below the learner's, which so cannot beat the
   * optimum.
   */
  private static final double MARGIN = 1e-11;

  /** A point this deep inside E, relative to its size, is inside whatever the rounding. */
  private static final double CLEARLY_INSIDE = 1e-9;

  private static final int PROGRAMS = 20_000;
  private static final int ASCENT_STARTS = 128;
  private static final int ASCENT_STEPS = 60;

  private final Reward reward;
  private final Geometry safety;
  private final StepGeometry geometry;
  private final ConfidenceRegion certain;

  /** Prepares for a problem that meets the assumptions, and has a Θ. */
  public NominalProblem(Problem problem, ProblemConstants constants) {
    reward = problem.reward();
    safety = Geometry.of(problem.preparedSafety());
    geometry = StepGeometry.of(problem, constants, DisjunctiveForm.forPoints(), MARGIN);
    double[][] theta =
        problem.theta().orElseThrow().stream()
            .map(RationalVector::toDoubles)
            .toArray(double[][]::new);
    int d = problem.actionDimension();
    certain = new ConfidenceRegion(ConfidenceSet.L1, theta, new double[d][d]);
  }

  ConfidenceRegion certain() {
    return certain;
  }

  /** Returns Θx. */
  public double[] response(double[] action) {
    return certain.response(action);
  }

  /** Returns whether the response lies in E. Near the boundary, exact arithmetic decides. */
  public boolean isSafe(double[] response) {
    return geometry.safety().excess(response, 0) < -CLEARLY_INSIDE * geometry.radius()
        || safety.contains(RationalVector.ofBinary(response));
  }

  /**
   * Returns the best reward of a safe action. Its value is that of an action that was found; it has
   * no upper end for a reward that is only Lipschitz.
   */
  public Enclosure optimum() {
    StepSolver solver =
        reward instanceof Reward.Lipschitz
            ? new LocalAscent(
                geometry,
                reward,
                LocalAscent.starts(geometry, reward, ASCENT_STARTS),
                this::concave,
                ASCENT_STEPS)
            : concave(RewardEpigraph.of(reward));
    StepSolution solution = solver.solve(certain);
    if (solution == null) {
      throw new LimitExceededException("the search for the best safe action reached its limit");
    }
    double tolerance = BranchAndBound.EXACT * reward.lipschitzConstant() * geometry.scale();
    return new Enclosure(
        solution.value(), solution.value(), solution.value() + solution.gap() + tolerance);
  }

  private StepSolver concave(RewardEpigraph epigraph) {
    return new BranchAndBound(geometry, epigraph, 0, PROGRAMS);
  }
}
