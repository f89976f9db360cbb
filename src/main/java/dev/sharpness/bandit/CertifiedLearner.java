package dev.sharpness.bandit;

import dev.sharpness.bandit.internal.certify.CertifiedStep;
import dev.sharpness.bandit.internal.certify.Move;
import dev.sharpness.bandit.internal.step.ConfidenceRegion;
import dev.sharpness.bandit.internal.step.OptimisticStep;
import dev.sharpness.regret.Prediction;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.internal.MixtureRadius;
import dev.sharpness.sets.OutsideTheoryException;

/**
 * A safe learner with no exploration phase. It keeps a ceiling on the best safe reward, and tests
 * that each action falls short of it by no more than a multiple of the action's own uncertainty.
 * That gives {@link Prediction#certifiedBound} at every horizon.
 *
 * <pre>{@code
 * CertifiedLearner learner = CertifiedLearner.of(problem, 1);
 * double[] action = learner.nextAction();
 * learner.observe(system.respond(action));
 * }</pre>
 *
 * <p>With probability 1 − δ no action is ever unsafe, and the regret stays below the {@link
 * #certificate}. It reads neither the problem's Θ nor its horizon. One thread uses it at a time.
 */
public final class CertifiedLearner implements Learner {
  private final OptimisticStep optimistic;
  private final CertifiedStep step;
  private final MixtureRadius radius;
  private final LearnerState state;
  private StepCounts steps = StepCounts.NONE;

  CertifiedLearner(
      Problem problem, ProblemConstants constants, OptimisticStep optimistic, long seed) {
    this.optimistic = optimistic;
    step =
        new CertifiedStep(problem, constants, optimistic, LearnerState.explorer(constants, seed));
    radius = MixtureRadius.of(problem, problem.delta());
    state = new LearnerState(problem);
  }

  /**
   * Returns a learner. The same seed and responses give the same actions; the seed matters only
   * where the learner falls back on G⁰.
   *
   * @throws OutsideTheoryException if an assumption that does not involve Θ fails
   */
  public static CertifiedLearner of(Problem problem, long seed) {
    ProblemConstants constants = ProblemConstants.of(problem);
    return new CertifiedLearner(problem, constants, new OptimisticStep(problem, constants), seed);
  }

  /** Returns the action to play. It stays the same until its response is {@link #observe}d. */
  @Override
  public double[] nextAction() {
    return state.nextAction(this::choose);
  }

  private Move choose() {
    Move move = step.next(confidence(), state.observations());
    steps = steps.plus(StepCounts.ofStep(move.gap()));
    return move;
  }

  private ConfidenceRegion confidence() {
    return state.estimator().region(Math.sqrt(radius.beta(state.estimator().logDeterminant())));
  }

  /** Takes the noisy response to the last action; it throws as {@link SafeLearner#observe} does. */
  @Override
  public void observe(double... response) {
    state.observe(1, response);
  }

  /** Takes the mean response of some rounds, in all of which the last action was played. */
  void observeBatch(long rounds, double... response) {
    state.observe(rounds, response);
  }

  /** Returns the number of responses so far. */
  public long observations() {
    return state.observations();
  }

  /** Returns Θ̂, the ridge estimate of Θ, row by row. */
  public double[][] estimate() {
    return confidence().copy().estimate();
  }

  /** Returns w(x); see {@link SafeLearner#uncertainty}. */
  public double uncertainty(double... action) {
    return confidence().width(state.checked(action));
  }

  /** Returns whether the action was shown to be in G_t; see {@link SafeLearner#isSafe}. */
  public boolean isSafe(double... action) {
    ConfidenceRegion confidence = confidence();
    return optimistic.admits(confidence, state.checked(action))
        || optimistic.admitsWithRoom(confidence, action);
  }

  @Override
  public double certificate() {
    return state.certificate();
  }

  /** Returns the actions that passed the test as exact, and those that missed it as with a gap. */
  @Override
  public StepCounts steps() {
    return steps;
  }
}
