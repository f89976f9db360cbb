package dev.sharpness.bandit.internal;

import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.Reward;
import dev.sharpness.regret.internal.ProblemSet;
import java.util.List;

/**
 * The optimistic step of one problem: the test for G_t, and the solver that suits the reward. It
 * reads neither Θ nor anything derived from it, and all learners of a study share it.
 */
public final class OptimisticStep {
  /** See {@link Arena#margin}. Rounding errors are some million times smaller. */
  private static final double MARGIN = 1e-8;

  /** The programs that one step may solve, besides one for each corner of the ℓ1 set. */
  private static final int CONVEX_PROGRAMS = 100;

  /** The same for a safety set that is not convex. */
  private static final int REGION_PROGRAMS = 2000;

  private static final int ASCENT_STARTS = 32;
  private static final int ASCENT_STEPS = 8;

  private final Arena arena;
  private final Reward reward;
  private final int programs;
  private final List<double[]> starts;

  /** Prepares the step for a problem that meets the assumptions. */
  public OptimisticStep(Problem problem, ProblemConstants constants) {
    arena =
        Arena.of(problem, constants, ProblemSet.of(problem.safety()), Clauses.forCubes(), MARGIN);
    reward = problem.reward();
    programs =
        2 * problem.actionDimension()
            + (arena.safety().choices().isEmpty() ? CONVEX_PROGRAMS : REGION_PROGRAMS);
    starts =
        reward instanceof Reward.Lipschitz
            ? LocalAscent.starts(arena, reward, ASCENT_STARTS)
            : List.of();
  }

  /** Returns whether the action is in G_t: in A, and with its whole cube of responses in E. */
  public boolean admits(Forecast forecast, double[] action) {
    return arena.admits(forecast, action);
  }

  /** Returns a solver for one learner. */
  public Planner planner() {
    if (reward instanceof Reward.Lipschitz) {
      return new LocalAscent(arena, reward, starts, this::concave, ASCENT_STEPS);
    }
    Planner hopeful = concave(Optimism.of(reward));
    if (reward instanceof Reward.Target target && arena.safety().excess(target.point(), 0) < 0) {
      return aimingFirst(target, hopeful);
    }
    return hopeful;
  }

  private Planner concave(Optimism optimism) {
    return new BranchAndBound(arena, optimism, arena.radius(), programs);
  }

  /**
   * Every action whose cube holds the target is optimal. Of those, the one whose forecast is
   * nearest to the target does best in truth, so it is tried first.
   */
  private Planner aimingFirst(Reward.Target target, Planner hopeful) {
    StepProgram aim = new StepProgram(arena, new TargetOptimism(target, false), arena.radius());
    return forecast -> {
      aim.solve(forecast, arena.safety(), null, Double.NEGATIVE_INFINITY);
      Plan plan = aim.planFor(aim.action());
      return plan.value() == 0 && arena.admits(forecast, plan.action())
          ? plan.withGap(0)
          : hopeful.plan(forecast);
    };
  }
}
