package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.cover.planar.PlanarSet;
import java.util.Optional;

/** The cover of a plane set whose cusps all end at a wider part. It has no smallest polytope. */
record ShrinkingFamily(PlanarSet set) implements Family {
  @Override
  public Optional<Polytope> at(RationalVector point) {
    return set.contains(point) ? Optional.of(set.triangleAt(point)) : Optional.empty();
  }

  @Override
  public Enclosure largestK() {
    return Enclosure.between(1, Double.POSITIVE_INFINITY);
  }

  @Override
  public Enclosure smallestH() {
    return Enclosure.exactly(0);
  }

  @Override
  public String description() {
    return "a triangle for each point, ever smaller towards the tip of a cusp";
  }
}
