package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.internal.Budget;

/**
 * When an inner loop gives up: after its limit, or once the time is up and it has had a fair try.
 */
final class Patience {
  /** Steps between two looks at the clock; so many are taken even when the time is up. */
  static final int STRIDE = 128;

  private Patience() {}

  static boolean lasts(int steps, long limit) {
    return steps < limit && (steps == 0 || steps % STRIDE != 0 || !Budget.current().isSpent());
  }
}
