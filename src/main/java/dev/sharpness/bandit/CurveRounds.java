package dev.sharpness.bandit;

/** The rounds at which the regret is recorded: the multiples of a stride, and the last. */
record CurveRounds(long horizon, long stride) {
  /** Returns every round, or evenly spaced ones if there are more than {@code points}. */
  static CurveRounds atMost(int points, long horizon) {
    return new CurveRounds(horizon, (horizon - 1) / points + 1);
  }

  int size() {
    return (int) ((horizon - 1) / stride + 1);
  }

  long round(int point) {
    return Math.min(horizon, (point + 1L) * stride);
  }
}
