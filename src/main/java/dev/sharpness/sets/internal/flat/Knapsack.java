package dev.sharpness.sets.internal.flat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ExactBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The continuous knapsack problem: the largest a·w over a box that holds the origin, with one
 * balance e·w = 0. Sorting solves it (Dantzig, 1957).
 */
record Knapsack(RationalVector lower, RationalVector upper, RationalVector balance) {
  /** Returns the problem if the errors are such a box, and all other equalities fix a variable. */
  static Optional<Knapsack> of(Polytope errors, AffineHull hull) {
    int n = errors.dimension();
    int[] tied = Arrays.stream(hull.dependent()).filter(i -> !hull.isFixed(i)).toArray();
    if (tied.length > 1 || !errors.rows().stream().allMatch(Knapsack::isBoundAboutOrigin)) {
      return Optional.empty();
    }
    ExactBox box = ExactBox.ofSupport(n, axis -> reach(errors, axis));
    return Optional.of(
        new Knapsack(
            RationalVector.generate(n, i -> hull.isFixed(i) ? Rational.ZERO : box.lower().get(i)),
            RationalVector.generate(n, i -> hull.isFixed(i) ? Rational.ZERO : box.upper().get(i)),
            tied.length == 0 ? RationalVector.zero(n) : hull.equality(tied[0])));
  }

  private static boolean isBoundAboutOrigin(HalfSpace row) {
    return row.offset().signum() >= 0
        && row.normal().toList().stream().filter(entry -> entry.signum() != 0).count() <= 1;
  }

  private static Rational reach(Polytope box, RationalVector axis) {
    int i = IntStream.range(0, axis.dimension()).filter(k -> axis.get(k).signum() != 0).sum();
    return box.rows().stream()
        .filter(row -> row.normal().get(i).signum() == axis.get(i).signum())
        .map(row -> row.offset().dividedBy(row.normal().get(i).abs()))
        .reduce(Rational::min)
        .orElseThrow();
  }

  /** A variable's gain for each unit of the balance, and how many units it can take. */
  private record Item(Rational gain, Rational room) {}

  /** Starts with the balance as low as it can be, and raises it where that gains most. */
  Rational maximum(RationalVector a) {
    Rational value = Rational.ZERO;
    Rational missing = Rational.ZERO;
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < a.dimension(); i++) {
      Rational weight = balance.get(i);
      boolean low = weight.signum() == 0 ? a.get(i).signum() < 0 : weight.signum() > 0;
      Rational start = (low ? lower : upper).get(i);
      value = value.plus(a.get(i).times(start));
      if (weight.signum() != 0) {
        missing = missing.minus(weight.times(start));
        Rational room = upper.get(i).minus(lower.get(i)).times(weight.abs());
        items.add(new Item(a.get(i).dividedBy(weight), room));
      }
    }
    items.sort(Comparator.comparing(Item::gain).reversed());
    for (Item item : items) {
      Rational taken = item.room.min(missing);
      value = value.plus(item.gain.times(taken));
      missing = missing.minus(taken);
    }
    return value;
  }
}
