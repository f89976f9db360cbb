package dev.sharpness.regret.internal;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.regret.CertifiedBound;
import dev.sharpness.regret.ConfidenceSet;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.Reward;
import dev.sharpness.sets.internal.Geometry;
import java.util.Optional;

/**
 * The test U − low(x) ≤ c·w(x) that the certified learner puts each action to, and the bound that
 * follows if all pass. docs/certified.md has the proof.
 */
public final class StepCriterion {
  /**
   * The test adds this part of ρ to w(x). The solvers' errors are some ten times smaller, and
   * without noise w(x) falls below them.
   */
  private static final double SOLVER_ALLOWANCE = 1e-6;

  private final Problem problem;
  private final ProblemConstants constants;
  private final RewardRange range;
  private final double price;

  /** 1 + s. */
  private final double factor;

  /** Prepares the test for a problem that meets the assumptions. */
  public StepCriterion(Problem problem, ProblemConstants constants) {
    this.problem = problem;
    this.constants = constants;
    range = RewardRange.of(problem);
    price = (range.largest() - range.atOrigin()) / constants.originClearance() + range.slope();
    boolean polyhedral = problem.confidenceSet() == ConfidenceSet.L1;
    factor = 1 + (polyhedral ? 1 : Math.sqrt(problem.actionDimension()));
  }

  /** Returns why no action need pass the test, so that there is no bound in advance. */
  public static Optional<String> obstacle(Problem problem) {
    if (!Geometry.of(problem.preparedSafety()).isConvex()) {
      return Optional.of("the safety set is not known to be convex");
    }
    if (problem.reward() instanceof Reward.Lipschitz) {
      return Optional.of("the reward is not known to be concave");
    }
    return problem.preparedActions().contains(RationalVector.zero(problem.actionDimension()))
        ? Optional.empty()
        : Optional.of("the action set does not hold the origin");
  }

  /** Returns the reward's range on E. */
  public RewardRange range() {
    return range;
  }

  /** Returns F/ρ + M∞, the most that a unit of margin costs in a convex E. */
  public double price() {
    return price;
  }

  /** Returns the most that a margin of w(x) costs. */
  public double marginPrice(double width) {
    return price * (width + SOLVER_ALLOWANCE * constants.originClearance());
  }

  /** Returns the largest U − low(x) that passes, for an action with this w(x). */
  public double allowedLoss(double width) {
    return factor * marginPrice(width);
  }

  /** Returns the bound on the sum of U − low(x) over so many rounds that pass. */
  public CertifiedBound bound(long horizon) {
    int d = problem.actionDimension();
    double norm = constants.actionNorm();
    double potential = d * StrictMath.log1p(norm * norm * horizon / (d * problem.regularization()));
    double beta = MixtureRadius.of(problem, problem.delta()).beta(potential);
    double squaredRadius = problem.confidenceSet() == ConfidenceSet.L1 ? d * beta : beta;
    double doublings = potential / StrictMath.log(2);
    double meanWidth = Math.sqrt(squaredRadius * doublings / horizon);
    double total = (range.largest() - range.least()) * doublings + horizon * allowedLoss(meanWidth);
    return new CertifiedBound(horizon, beta, total);
  }
}
