package dev.sharpness.regret;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.regret.internal.TwoThirdsPower;

import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;

/**
 * The T′ that makes the refined bound least. A value of Sharp may take seconds, so a linear model of
 * it finds the neighbourhood, and a pattern search on log T′ with true values finishes. Whatever T′
 * it ends on, the bound there is valid.
 */
final class BestExploration {
  /** The search ends when a step either way changes the total by less than this part of it. */
  private static final double FLAT = 1e-4;

  /** The ratio between the values of T′ that a scan tries. */
  private static final double SCAN_RATIO = 1.05;

  private final BoundFormulas formulas;
  private final long least;
  private final long most;

  /** Needs a horizon at which the refined bound applies for some T′. */
  BestExploration(BoundFormulas formulas) {
    this.formulas = formulas;
    least = formulas.leastExploration(BoundKind.REFINED);
    most = formulas.horizon() - 1;
  }

  /** Returns the refined bound at the best T′. */
  RegretBound find(DoubleUnaryOperator sharp) {
    LongFunction<RegretBound> at = rounds -> formulas.bound(BoundKind.REFINED, rounds, sharp);
    RegretBound best = at.apply(clamp(TwoThirdsPower.ceiling(formulas.horizon())));
    for (int pass = 0; pass < 2; pass++) {
      double slope = sharp.applyAsDouble(best.shrinkage()) / best.shrinkage();
      best = lesser(best, at.apply(scan(ell -> slope * ell)));
    }
    double step = Math.log(2);
    while (!Budget.current().isSpent()) {
      RegretBound below = at.apply(clamp(Math.round(best.rounds() * Math.exp(-step))));
      RegretBound above = at.apply(clamp(Math.round(best.rounds() * Math.exp(step))));
      RegretBound next = lesser(best, lesser(below, above));
      if (Math.max(below.total(), above.total()) <= (1 + FLAT) * next.total()) {
        return next;
      }
      step /= next.rounds() == best.rounds() ? 4 : 1;
      best = next;
    }
    return best;
  }

  /** Returns the best of a geometric sequence of T′, for a model that costs nothing. */
  private long scan(DoubleUnaryOperator model) {
    RegretBound best = formulas.bound(BoundKind.REFINED, most, model);
    for (long rounds = least; rounds < most; rounds = (long) (rounds * SCAN_RATIO) + 1) {
      best = lesser(best, formulas.bound(BoundKind.REFINED, rounds, model));
    }
    return best.rounds();
  }

  private long clamp(long rounds) {
    return Math.max(least, Math.min(most, rounds));
  }

  private static RegretBound lesser(RegretBound kept, RegretBound other) {
    return other.total() < kept.total() ? other : kept;
  }
}
