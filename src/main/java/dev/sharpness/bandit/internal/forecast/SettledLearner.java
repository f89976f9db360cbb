package dev.sharpness.bandit.internal.forecast;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.LearnerKind;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.internal.ConfidenceRadius;
import dev.sharpness.regret.internal.MixtureRadius;

/**
 * The forecast from the price of the margin. A learner that has settled plays nearly the same
 * action, so after t such rounds it needs the margin √(β/t), and pays its price.
 *
 * @param exploration T′, after which t starts to count
 */
public record SettledLearner(Plant plant, LearnerKind kind, long exploration) {
  /** The price is taken once while t grows by this part. The sum is then within 0.2%. */
  private static final double GROWTH = 0.4;

  /** Returns the regret after exploration. */
  public LossCurve curve() {
    Problem problem = plant.problem();
    long rounds = problem.horizon() - exploration;
    LossCurve curve = new LossCurve();
    long done = startUp();
    if (done > 0) {
      curve.add(done, plant.exploringLoss());
    }
    while (done < rounds) {
      long count = Math.min(rounds - done, Math.max(1, (long) (GROWTH * (double) done)));
      curve.add(count, plant.price(margin(Math.sqrt((double) done * (done + count - 1.0)))));
      done += count;
    }
    return curve;
  }

  /** Returns the first rounds after T′ that lose as much as exploring: d, if there was none. */
  public long startUp() {
    Problem problem = plant.problem();
    return kind == LearnerKind.PAPER ? 0 : Math.min(problem.horizon(), problem.actionDimension());
  }

  /** Returns the margin by which half of the price has been paid: at a quarter of the rounds. */
  public double typicalMargin() {
    return margin((double) (plant.problem().horizon() - exploration) / 4);
  }

  /** The ridge and the exploration count for as many rounds as they tell of the best action. */
  private double margin(double rounds) {
    Problem problem = plant.problem();
    double[] action = plant.shrunk().best().action();
    double square = Doubles.dot(action, action);
    double prior = problem.regularization() + plant.constants().lambdaMin() * (double) exploration;
    return radius(rounds, square) * Math.sqrt(square / (prior + rounds * square));
  }

  /** Returns √β. Of the Gram matrix's eigenvalues, one grows with t, and the others hardly do. */
  private double radius(double rounds, double square) {
    Problem problem = plant.problem();
    if (kind == LearnerKind.PAPER) {
      return new ConfidenceRadius(problem, plant.constants().actionNorm())
          .after(exploration + (long) rounds);
    }
    double once = square / problem.regularization();
    double logDet =
        StrictMath.log1p(rounds * once) + (problem.actionDimension() - 1) * StrictMath.log1p(once);
    return Math.sqrt(MixtureRadius.of(problem, problem.delta()).beta(logDet));
  }
}
