package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Polytope;
import java.util.List;
import java.util.Optional;

/** The polytopes of a {@link Cover}: all of it but Γ, which needs the set's diameter too. */
interface Family {
  /** Returns the polytope for a point, or nothing if the point is not in the set. */
  Optional<Polytope> at(RationalVector point);

  Enclosure largestK();

  Enclosure smallestH();

  default List<Polytope> pieces() {
    return List.of();
  }

  String description();
}
