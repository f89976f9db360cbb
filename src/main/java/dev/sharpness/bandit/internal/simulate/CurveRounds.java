package dev.sharpness.bandit.internal.simulate;

/** The rounds at which the regret is recorded: the multiples of a stride, and the last. */
public record CurveRounds(long horizon, long stride) {
  /** Returns every round, or evenly spaced ones if there are more than {@code points}. */
  public static CurveRounds atMost(int points, long horizon) {
    return new CurveRounds(horizon, (horizon - 1) / points + 1);
  }

  /** Returns how many rounds are recorded. */
  public int size() {
    return (int) ((horizon - 1) / stride + 1);
  }

  long round(int point) {
    return Math.min(horizon, (point + 1L) * stride);
  }
}
