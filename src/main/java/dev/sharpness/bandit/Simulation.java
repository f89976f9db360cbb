package dev.sharpness.bandit;

import dev.sharpness.bandit.internal.simulate.MeanCurve;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.regret.Problem;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The outcome of seeded trials of the learner on one problem.
 *
 * @param problem the problem
 * @param seed the study's seed
 * @param exploration the T′ that the learner ran with, at most the horizon
 * @param optimum the best reward of a safe action; regret is measured against its {@code value}
 * @param trials the trials in the order of their indices; at least one
 * @param curve the regret at evenly spaced rounds, the last among them
 */
public record Simulation(
    Problem problem,
    long seed,
    long exploration,
    Enclosure optimum,
    List<Trial> trials,
    List<CurvePoint> curve) {

  /** Copies the lists; a simulator's compact curve cannot change, and is kept. */
  public Simulation {
    trials = List.copyOf(trials);
    curve = curve instanceof MeanCurve ? curve : List.copyOf(curve);
  }

  /** Returns the regret of a whole run. */
  public Estimate regret() {
    return curve.get(curve.size() - 1).regret();
  }

  /** Returns the regret of the rounds after pure exploration. */
  public Estimate regretAfterExploration() {
    return curve.get(curve.size() - 1).regretAfterExploration();
  }

  /** Returns the certificate of a whole run; see {@link Learner#certificate}. */
  public Estimate certificate() {
    return curve.get(curve.size() - 1).certificate();
  }

  /** Returns the number of rounds, in all trials, whose true response lay outside E. */
  public long violations() {
    return trials.stream().mapToLong(Trial::violations).sum();
  }

  /**
   * Returns the mean regret a round in the last tenth over that in exploration, or nothing if
   * exploration had no rounds or no regret.
   */
  public OptionalDouble finalRegretRatio() {
    double early = (regret().mean() - regretAfterExploration().mean()) / exploration;
    double late =
        trials.stream().mapToDouble(Trial::finalRegret).average().orElseThrow()
            / Trial.finalRounds(problem.horizon());
    return exploration > 0 && early > 0 ? OptionalDouble.of(late / early) : OptionalDouble.empty();
  }

  /** Returns how well the optimistic steps of all trials were solved. */
  public StepCounts steps() {
    return trials.stream().map(Trial::steps).reduce(StepCounts.NONE, StepCounts::plus);
  }
}
