package dev.sharpness.analysis;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.TimePolicy;

/** The largest Δ with Sharp(Δ) ≤ a given loss, by bisection: Sharp never decreases. */
final class LossInverse {
  /** The relative width at which the search ends, if the sharpness is known that well. */
  private static final double WIDTH = 1e-9;

  private final Engine engine;
  private final double loss;
  private double safe;
  private double unsafe;

  private LossInverse(Engine engine, double loss) {
    this.engine = engine;
    this.loss = loss;
  }

  /** The value is the lower end, the largest Δ that is proved to lose no more. */
  static Enclosure of(Engine engine, Enclosure maxShrinkage, double loss) {
    return loss == 0 ? Enclosure.exactly(0) : new LossInverse(engine, loss).search(maxShrinkage);
  }

  private Enclosure search(Enclosure maxShrinkage) {
    unsafe = maxShrinkage.upper();
    double next = maxShrinkage.lower();
    while (next > 0 && unsafe - safe > WIDTH * unsafe && !Budget.current().isSpent()) {
      Enclosure sharpness = probe(next);
      if (sharpness.lower() <= loss && loss < sharpness.upper()) {
        closeInOn(next);
        break;
      }
      if (safe >= maxShrinkage.lower()) {
        break;
      }
      next = safe > 0 ? Math.sqrt(safe) * Math.sqrt(unsafe) : next * (loss / sharpness.upper()) / 2;
    }
    return new Enclosure(safe, safe, unsafe);
  }

  /** The sharpness at {@code delta} is too near the loss to tell, so this tries either side. */
  private void closeInOn(double delta) {
    for (double gap = WIDTH; gap < 1 && !Budget.current().isSpent(); gap *= 8) {
      if (safe < delta * (1 - gap)) {
        probe(delta * (1 - gap));
      }
      if (unsafe > delta * (1 + gap)) {
        probe(delta * (1 + gap));
      }
    }
  }

  private Enclosure probe(double delta) {
    Enclosure sharpness =
        Budget.current()
            .share(TimePolicy.PRELIMINARY_SHARE)
            .call(() -> engine.at(delta))
            .distance();
    if (sharpness.upper() <= loss) {
      safe = Math.max(safe, delta);
    } else if (sharpness.lower() > loss) {
      unsafe = Math.min(unsafe, delta);
    }
    return sharpness;
  }
}
