package dev.sharpness.bandit.internal.certify;

import dev.sharpness.bandit.internal.step.Ceiling;
import dev.sharpness.bandit.internal.step.ConfidenceRegion;
import dev.sharpness.bandit.internal.step.OptimisticStep;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.Reward;
import dev.sharpness.regret.internal.RewardRange;

/**
 * U − low(x), a bound on the regret of one round that needs no Θ. A certificate is a sum of these.
 * It holds for any learner whose confidence sets hold Θ.
 */
public final class LossBound {
  private final Reward reward;
  private final double rowBound;
  private final OptimisticStep step;
  private final RewardRange range;
  private final Ceiling ceiling;

  /** Starts from the largest reward on E. */
  public LossBound(Problem problem, OptimisticStep step) {
    this.step = step;
    reward = problem.reward();
    rowBound = problem.rowBound();
    range = step.criterion().range();
    ceiling = step.ceiling();
  }

  /** Returns U, for its owner to renew. */
  public Ceiling ceiling() {
    return ceiling;
  }

  /** Returns the bound for any action, with its w(x). */
  public double of(ConfidenceRegion confidence, double[] action, double width) {
    double low = range.atOrigin() - range.slope() * rowBound * Doubles.length(action);
    // A Java function is Lipschitz on E alone.
    if (!(reward instanceof Reward.Lipschitz) || step.admits(confidence, action)) {
      double estimated = reward.at(confidence.response(action)) - range.slope() * width;
      low = estimated > low ? estimated : low;
    }
    return Math.max(0, ceiling.value() - low);
  }

  /** Returns the move for an action whose response is known to lie in E. */
  public Move ofSafe(ConfidenceRegion confidence, double[] action, double width, double gap) {
    double worst = Math.max(0, ceiling.value() - range.least());
    return new Move(action, width, Math.min(worst, of(confidence, action, width)), gap);
  }
}
