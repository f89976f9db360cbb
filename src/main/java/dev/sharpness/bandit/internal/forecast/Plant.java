package dev.sharpness.bandit.internal.forecast;

import dev.sharpness.bandit.internal.step.NominalProblem;
import dev.sharpness.bandit.internal.step.OptimisticStep;
import dev.sharpness.bandit.internal.step.ShrunkProblem;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.internal.Geometry;
import org.apache.commons.rng.sampling.UnitSphereSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * The system whose control is forecast, with what all learners and runs on it share.
 *
 * @param problem the problem, which has a Θ
 * @param optimum the best reward of a safe action
 * @param exploringLoss the mean regret of an action on the sphere of exploration
 */
public record Plant(
    Problem problem,
    ProblemConstants constants,
    OptimisticStep step,
    NominalProblem nominal,
    ShrunkProblem shrunk,
    double optimum,
    double exploringLoss) {

  /** The pairs of opposite points that sample the sphere. One is exact for a linear reward. */
  private static final int PAIRS = 256;

  /** Returns the problem's plant, or a stand-in if it only states that E is within reach. */
  public static Plant of(Problem problem, ProblemConstants constants) {
    if (problem.theta().isEmpty()) {
      return standIn(problem, constants);
    }
    OptimisticStep step = new OptimisticStep(problem, constants);
    NominalProblem nominal = new NominalProblem(problem, constants);
    double optimum = nominal.optimum().value();
    UnitSphereSampler directions =
        UnitSphereSampler.of(RandomSource.SPLIT_MIX_64.create(0L), problem.actionDimension());
    double[] center = constants.explorationCenter().toDoubles();
    double loss = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      double[] direction = directions.sample();
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] action = Doubles.plus(center, sign * constants.explorationRadius(), direction);
        loss += (optimum - problem.reward().at(nominal.response(action))) / (2 * PAIRS);
      }
    }
    ShrunkProblem shrunk = new ShrunkProblem(step, nominal, problem.reward());
    return new Plant(problem, constants, step, nominal, shrunk, optimum, Math.max(0, loss));
  }

  /**
   * Where the actions do not bind, the price of a margin is that of E alone, and Θ matters only to
   * how fast a learner starts. So Θ = S·(I 0) stands in, with a ball of actions that reaches all E.
   */
  private static Plant standIn(Problem problem, ProblemConstants constants) {
    double[][] theta = new double[problem.responseDimension()][problem.actionDimension()];
    for (int i = 0; i < theta.length; i++) {
      theta[i][i] = problem.rowBound();
    }
    double needed = Geometry.of(problem.preparedSafety()).boundingBox().radius() / theta[0][0];
    Ball actions =
        Ball.of(new double[theta[0].length], Math.max(constants.actionNorm(), 2 * needed));
    Problem known =
        Problem.builder(problem.safety(), actions, problem.reward())
            .theta(theta)
            .rowBound(problem.rowBound())
            .noise(problem.noise())
            .delta(problem.delta())
            .regularization(problem.regularization())
            .horizon(problem.horizon())
            .confidenceSet(problem.confidenceSet())
            .build();
    return of(known, ProblemConstants.of(known));
  }

  /** Returns the regret of one round. */
  double loss(double[] action) {
    return Math.max(0, optimum - problem.reward().at(nominal.response(action)));
  }

  /** Returns π, the price of a margin, capped at what exploring loses. */
  double price(double margin) {
    double cap = exploringLoss;
    return shrunk
        .at(margin)
        .map(kept -> Math.min(cap, Math.max(0, shrunk.best().value() - kept.value())))
        .orElse(cap);
  }
}
