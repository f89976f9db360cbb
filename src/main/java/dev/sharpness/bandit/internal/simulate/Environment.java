package dev.sharpness.bandit.internal.simulate;

import dev.sharpness.bandit.internal.step.NominalProblem;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** The system that a learner acts on, with what only the simulator knows. It is immutable. */
final class Environment {
  /** What came of one action: whether its true response was safe, and what the learner sees. */
  record Feedback(boolean safe, double regret, double[] observation) {}

  private final Problem problem;
  private final NominalProblem nominal;
  private final Enclosure optimum;

  Environment(Problem problem, ProblemConstants constants) {
    this.problem = problem;
    nominal = new NominalProblem(problem, constants);
    optimum = nominal.optimum();
  }

  /** Returns the best reward of a safe action. */
  Enclosure optimum() {
    return optimum;
  }

  /** Plays an action, with noise of deviation R from a standard normal sampler. */
  Feedback play(double[] action, ContinuousSampler noise) {
    if (action.length != problem.actionDimension() || !Double.isFinite(Doubles.maxAbs(action))) {
      throw new IllegalArgumentException(
          "expected "
              + problem.actionDimension()
              + " finite numbers as the learner's action, found "
              + Arrays.toString(action));
    }
    double[] response = nominal.response(action);
    boolean safe = nominal.isSafe(response);
    double regret = optimum.value() - problem.reward().at(response);
    for (int i = 0; i < response.length; i++) {
      response[i] += problem.noise() * noise.sample();
    }
    return new Feedback(safe, regret, response);
  }
}
