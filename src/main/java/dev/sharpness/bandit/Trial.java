package dev.sharpness.bandit;

/**
 * One run of the learner. It depends only on the problem, the seed and its index.
 *
 * @param index the trial's number, counted from 0
 * @param regret the regret of all rounds
 * @param regretAfterExploration the regret of the rounds after pure exploration
 * @param finalRegret the regret of the last tenth of the rounds
 * @param violations the rounds whose true response lay outside the safety set
 * @param steps how well the optimistic steps were solved
 * @param certificate the learner's own bound on the regret; see {@link Learner#certificate}
 */
public record Trial(
    long index,
    double regret,
    double regretAfterExploration,
    double finalRegret,
    long violations,
    StepCounts steps,
    double certificate) {

  /** Creates a trial without a certificate. */
  public Trial(
      long index,
      double regret,
      double regretAfterExploration,
      double finalRegret,
      long violations,
      StepCounts steps) {
    this(
        index,
        regret,
        regretAfterExploration,
        finalRegret,
        violations,
        steps,
        Double.POSITIVE_INFINITY);
  }

  /** Returns how many rounds count as the last tenth of a horizon. */
  public static long finalRounds(long horizon) {
    return Math.max(1, horizon / 10);
  }
}
