package dev.sharpness.bandit;

/**
 * How well the optimistic steps were solved. Each round after exploration counts in exactly one of
 * the first four. A {@link CertifiedLearner}'s step is exact if it passes its test, and else has
 * the gap by which it misses.
 *
 * @param exact steps that were proved optimal, up to the solver's tolerance
 * @param withGap steps that were proved optimal up to a larger gap
 * @param local steps that ended at a local optimum, with no proof
 * @param fallbacks steps that found no action in G_t and played one from G⁰
 * @param largestGap the largest proved gap of one step, in units of reward
 * @param totalGap the sum of the proved gaps, which adds to a bound on the regret
 */
public record StepCounts(
    long exact, long withGap, long local, long fallbacks, double largestGap, double totalGap) {
  /** The counts before the first step. */
  public static final StepCounts NONE = new StepCounts(0, 0, 0, 0, 0, 0);

  /**
   * Returns the counts of one step with this proved gap, which is infinite if there is no proof,
   * and NaN for a fallback.
   */
  static StepCounts ofStep(double gap) {
    if (Double.isNaN(gap)) {
      return new StepCounts(0, 0, 0, 1, 0, 0);
    }
    if (Double.isInfinite(gap)) {
      return new StepCounts(0, 0, 1, 0, 0, 0);
    }
    return gap == 0 ? new StepCounts(1, 0, 0, 0, 0, 0) : new StepCounts(0, 1, 0, 0, gap, gap);
  }

  /** Returns the number of steps. */
  public long total() {
    return exact + withGap + local + fallbacks;
  }

  /** Returns the counts of both runs together. */
  public StepCounts plus(StepCounts other) {
    return new StepCounts(
        exact + other.exact,
        withGap + other.withGap,
        local + other.local,
        fallbacks + other.fallbacks,
        Math.max(largestGap, other.largestGap),
        totalGap + other.totalGap);
  }
}
