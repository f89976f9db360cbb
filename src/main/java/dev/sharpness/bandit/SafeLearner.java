package dev.sharpness.bandit;

import dev.sharpness.bandit.internal.step.ConfidenceRegion;
import dev.sharpness.bandit.internal.step.OptimisticStep;
import dev.sharpness.bandit.internal.step.RidgeEstimator;
import dev.sharpness.bandit.internal.step.StepSolution;
import dev.sharpness.bandit.internal.step.StepSolver;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.internal.ConfidenceRadius;
import dev.sharpness.regret.internal.TwoThirdsPower;
import dev.sharpness.sets.OutsideTheoryException;
import java.util.Arrays;
import org.apache.commons.rng.sampling.UnitSphereSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 of Hutchinson, Turan and Alizadeh (2023). Ask it for an action, play that, and hand
 * back the response:
 *
 * <pre>{@code
 * SafeLearner learner = SafeLearner.of(problem, 1);
 * double[] action = learner.nextAction();
 * learner.observe(system.respond(action));
 * }</pre>
 *
 * <p>It explores for T′ rounds, and then plays the most promising action of G_t, the actions that
 * are safe for every Θ in the confidence set. With probability 1 − δ no action is ever unsafe, also
 * beyond the horizon. It never reads the problem's Θ. One thread uses it at a time.
 */
public final class SafeLearner implements Learner {
  private final Problem problem;
  private final long exploration;
  private final OptimisticStep step;
  private final StepSolver solver;
  private final RidgeEstimator estimator;
  private final ConfidenceRadius radius;
  private final double[] explorationCenter;
  private final double explorationRadius;
  private final UnitSphereSampler directions;
  private long observations;
  private StepCounts steps = StepCounts.NONE;
  private double @Nullable [] pending;

  SafeLearner(
      Problem problem,
      ProblemConstants constants,
      OptimisticStep step,
      long exploration,
      long seed) {
    int d = problem.actionDimension();
    this.problem = problem;
    this.exploration = exploration;
    this.step = step;
    solver = step.solver();
    estimator =
        new RidgeEstimator(
            problem.responseDimension(), d, problem.regularization(), problem.confidenceSet());
    radius = new ConfidenceRadius(problem, constants.actionNorm());
    explorationCenter = constants.explorationCenter().toDoubles();
    explorationRadius = constants.explorationRadius();
    directions = UnitSphereSampler.of(RandomSource.XO_RO_SHI_RO_128_PP.create(seed), d);
  }

  /**
   * Returns a learner that explores for the problem's T′, or else ⌈T^(2/3)⌉ rounds. The same seed
   * and responses give the same actions.
   *
   * @throws OutsideTheoryException if an assumption that does not involve Θ fails
   */
  public static SafeLearner of(Problem problem, long seed) {
    ProblemConstants constants = ProblemConstants.of(problem);
    long exploration = problem.exploration().orElse(TwoThirdsPower.ceiling(problem.horizon()));
    return new SafeLearner(
        problem, constants, new OptimisticStep(problem, constants), exploration, seed);
  }

  /** Returns the action to play. It stays the same until its response is {@link #observe}d. */
  @Override
  public double[] nextAction() {
    if (pending == null) {
      pending = isExploring() ? explore() : exploit();
    }
    return pending.clone();
  }

  private double[] explore() {
    return Doubles.plus(explorationCenter, explorationRadius, directions.sample());
  }

  private double[] exploit() {
    ConfidenceRegion confidence = confidence();
    StepSolution solution = solver.solve(confidence);
    if (solution == null || !step.admits(confidence, solution.action())) {
      steps = steps.plus(new StepCounts(0, 0, 0, 1, 0, 0));
      return explore();
    }
    steps = steps.plus(StepCounts.ofStep(solution.gap()));
    return solution.action();
  }

  private ConfidenceRegion confidence() {
    return estimator.region(radius.after(observations));
  }

  /**
   * Takes the noisy response to the last action.
   *
   * @throws IllegalStateException if no action is waiting for its response
   * @throws IllegalArgumentException unless the response is n finite numbers; the action then keeps
   *     waiting
   */
  @Override
  public void observe(double... response) {
    observeBatch(1, response);
  }

  /** Takes the mean response of some rounds, in all of which the last action was played. */
  void observeBatch(long rounds, double... response) {
    if (pending == null) {
      throw new IllegalStateException("no action is waiting for a response: call nextAction first");
    }
    Doubles.requireFinite("response", response, problem.responseDimension());
    estimator.observe(pending, response, rounds);
    observations += rounds;
    pending = null;
  }

  /** Returns the number of responses so far. */
  public long observations() {
    return observations;
  }

  /** Returns whether the next action is one of pure exploration. */
  public boolean isExploring() {
    return observations < exploration;
  }

  /** Returns Θ̂, the ridge estimate of Θ, row by row. */
  public double[][] estimate() {
    return Arrays.stream(confidence().estimate()).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Returns w(x): over the confidence set, each coordinate of Θx is within this of Θ̂x.
   *
   * @throws IllegalArgumentException unless the action is d finite numbers
   */
  public double uncertainty(double... action) {
    Doubles.requireFinite("action", action, problem.actionDimension());
    return confidence().width(action);
  }

  /**
   * Returns whether the action was shown to be in G_t.
   *
   * @throws IllegalArgumentException unless the action is d finite numbers
   */
  public boolean isSafe(double... action) {
    Doubles.requireFinite("action", action, problem.actionDimension());
    return step.admits(confidence(), action);
  }

  /** Returns how well the optimistic steps so far were solved, and how many fell back to G⁰. */
  @Override
  public StepCounts steps() {
    return steps;
  }
}
