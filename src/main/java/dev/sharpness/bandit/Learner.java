package dev.sharpness.bandit;

/**
 * An algorithm that chooses actions and learns from their noisy responses. Calls alternate,
 * starting with {@link #nextAction}, and come from one thread at a time. {@link Simulator#learner}
 * runs any implementation.
 */
public interface Learner {
  /** Returns the action to play: d finite numbers, which make a point of the action set. */
  double[] nextAction();

  /** Takes the noisy response to the last action. */
  void observe(double... response);

  /**
   * Returns what the observed rounds have lost at most, with probability 1 − δ and known without Θ.
   * It is infinite for a learner that keeps no such sum.
   */
  default double certificate() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns how well its optimistic steps were solved; none, for a learner that takes none. */
  default StepCounts steps() {
    return StepCounts.NONE;
  }
}
