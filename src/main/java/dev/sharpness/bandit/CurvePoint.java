package dev.sharpness.bandit;

/**
 * The regret that has built up by the end of one round.
 *
 * @param round the round, counted from 1
 * @param regret the regret of all rounds so far
 * @param regretAfterExploration the same without the rounds of pure exploration
 * @param certificate the learner's own bound on the regret; see {@link Learner#certificate}
 */
public record CurvePoint(
    long round, Estimate regret, Estimate regretAfterExploration, Estimate certificate) {
  private static final Estimate NONE =
      new Estimate(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Creates a point whose certificate is infinite. */
  public CurvePoint(long round, Estimate regret, Estimate regretAfterExploration) {
    this(round, regret, regretAfterExploration, NONE);
  }
}
