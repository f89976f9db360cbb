package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Polytope;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The polytopes of a {@link Cover} without the set's diameter, which Γ needs too. */
interface Family {
  /** Returns the polytope for a point, or nothing if the point is not in the set. */
  Optional<Polytope> at(RationalVector point);

  Enclosure largestK();

  Enclosure smallestH();

  /** Returns Γ for a set of this diameter. */
  default Enclosure gamma(Supplier<Enclosure> diameter) {
    Enclosure h = smallestH();
    return h.upper() == 0
        ? Enclosure.exactly(Double.POSITIVE_INFINITY)
        : diameter.get().dividedBy(h).max(largestK());
  }

  default List<Polytope> pieces() {
    return List.of();
  }

  String description();
}
