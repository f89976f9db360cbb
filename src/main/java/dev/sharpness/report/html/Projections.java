package dev.sharpness.report.html;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.report.html.geometry.CannotDrawException;
import java.util.function.Supplier;

/** Chooses between a picture of a whole set and one of a slice. */
final class Projections {
  /** The share of the time that a solid may take, which leaves enough for a slice in its place. */
  private static final double SOLID_SHARE = 0.7;

  private Projections() {}

  /** Returns the whole up to three dimensions, and the slice above, or if the solid is too hard. */
  static Picture choose(int dimension, Supplier<Picture> whole, Supplier<Picture> slice) {
    if (dimension != 3) {
      return dimension < 3 ? whole.get() : slice.get();
    }
    try {
      Picture solid = Budget.current().share(SOLID_SHARE).call(whole);
      return solid.withRemark("Drag it, or use the arrow keys, to turn it.");
    } catch (LimitExceededException | CannotDrawException e) {
      return slice.get().withRemark("The solid itself is left out: " + e.getMessage() + ".");
    }
  }
}
