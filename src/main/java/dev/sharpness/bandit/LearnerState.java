package dev.sharpness.bandit;

import dev.sharpness.bandit.internal.certify.Move;
import dev.sharpness.bandit.internal.step.RidgeEstimator;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import java.util.function.Supplier;
import org.apache.commons.rng.sampling.UnitSphereSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/** What both learners keep: the estimate, the move that awaits its response, and the sums. */
final class LearnerState {
  private final Problem problem;
  private final RidgeEstimator estimator;
  private long observations;
  private double certificate;
  private @Nullable Move pending;

  LearnerState(Problem problem) {
    this.problem = problem;
    estimator =
        new RidgeEstimator(
            problem.responseDimension(),
            problem.actionDimension(),
            problem.regularization(),
            problem.confidenceSet());
  }

  /** Returns a source of actions that are uniform on the sphere of exploration, in G⁰. */
  static Supplier<double[]> explorer(ProblemConstants constants, long seed) {
    double[] center = constants.explorationCenter().toDoubles();
    UnitSphereSampler directions =
        UnitSphereSampler.of(RandomSource.XO_RO_SHI_RO_128_PP.create(seed), center.length);
    return () -> Doubles.plus(center, constants.explorationRadius(), directions.sample());
  }

  /** Returns the action that awaits its response, after choosing one if there is none. */
  double[] nextAction(Supplier<Move> chooser) {
    if (pending == null) {
      pending = chooser.get();
    }
    return pending.action().clone();
  }

  /** Takes the mean response of some rounds, in all of which the last action was played. */
  void observe(long rounds, double[] response) {
    if (pending == null) {
      throw new IllegalStateException("no action is waiting for a response: call nextAction first");
    }
    Doubles.requireFinite("response", response, problem.responseDimension());
    estimator.observe(pending.action(), response, rounds);
    observations += rounds;
    certificate += rounds * pending.loss();
    pending = null;
  }

  /** Returns a caller's action, if it is d finite numbers. */
  double[] checked(double[] action) {
    Doubles.requireFinite("action", action, problem.actionDimension());
    return action;
  }

  RidgeEstimator estimator() {
    return estimator;
  }

  long observations() {
    return observations;
  }

  double certificate() {
    return certificate;
  }
}
