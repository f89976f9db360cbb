package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import java.util.Optional;
import java.util.function.Supplier;

/** What a subtraction comes to: some points, or none. */
sealed interface Outcome permits Shrunk, Outcome.NoPoint {
  /**
   * No point was proved to be left.
   *
   * @param isEmptyProved whether there is proved to be none
   * @param maxShrinkage encloses H, if a ball was subtracted; only a message needs it
   */
  record NoPoint(boolean isEmptyProved, Supplier<Enclosure> maxShrinkage) implements Outcome {
    NoPoint(boolean isEmptyProved) {
      this(isEmptyProved, () -> Enclosure.between(0, Double.POSITIVE_INFINITY));
    }
  }

  /** Returns the points, if there are any. */
  default Optional<Shrunk> found() {
    return this instanceof Shrunk shrunk ? Optional.of(shrunk) : Optional.empty();
  }
}
