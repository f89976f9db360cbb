package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.Reward;
import dev.sharpness.regret.internal.ProblemSet;

/**
 * What only the simulator knows of a problem: the true responses, whether they are safe, and the
 * best reward of a safe action. That optimum is the optimistic step for a confidence set of no
 * width, solved with far more patience. It is immutable.
 */
public final class Truth {
  /** See {@link Arena#margin}. It is far below the learner's, which so cannot beat the optimum. */
  private static final double MARGIN = 1e-11;

  /** A point this deep inside E, relative to its size, is inside whatever the rounding. */
  private static final double CLEARLY_INSIDE = 1e-9;

  private static final int PROGRAMS = 20_000;
  private static final int ASCENT_STARTS = 128;
  private static final int ASCENT_STEPS = 60;

  private final Reward reward;
  private final ProblemSet safety;
  private final Arena arena;
  private final Forecast certain;

  /** Prepares for a problem that meets the assumptions, and has a Θ. */
  public Truth(Problem problem, ProblemConstants constants) {
    reward = problem.reward();
    safety = ProblemSet.of(problem.safety());
    arena = Arena.of(problem, constants, safety, Clauses.forPoints(), MARGIN);
    double[][] theta =
        problem.theta().orElseThrow().stream()
            .map(RationalVector::toDoubles)
            .toArray(double[][]::new);
    int d = problem.actionDimension();
    certain = new Forecast(theta, new double[d][d], false);
  }

  /** Returns Θx. */
  public double[] response(double[] action) {
    return certain.response(action);
  }

  /** Returns whether the response lies in E. Near the boundary, exact arithmetic decides. */
  public boolean isSafe(double[] response) {
    return arena.safety().excess(response, 0) < -CLEARLY_INSIDE * arena.radius()
        || safety.region().contains(RationalVector.ofBinary(response));
  }

  /**
   * Returns the best reward of a safe action. Its value is that of an action that was found; it has
   * no upper end for a reward that is only Lipschitz.
   */
  public Enclosure optimum() {
    Planner planner =
        reward instanceof Reward.Lipschitz
            ? new LocalAscent(
                arena,
                reward,
                LocalAscent.starts(arena, reward, ASCENT_STARTS),
                this::concave,
                ASCENT_STEPS)
            : concave(Optimism.of(reward));
    Plan plan = planner.plan(certain);
    if (plan == null) {
      throw new LimitExceededException("the search for the best safe action reached its limit");
    }
    double tolerance = BranchAndBound.EXACT * reward.lipschitzConstant() * arena.scale();
    return new Enclosure(plan.value(), plan.value(), plan.value() + plan.gap() + tolerance);
  }

  private Planner concave(Optimism optimism) {
    return new BranchAndBound(arena, optimism, 0, PROGRAMS);
  }
}
