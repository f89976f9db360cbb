package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.util.List;
import java.util.Optional;

/** The anchors of a union are those of its parts, of which there is at least one. */
record UnionAnchors(List<Anchors> parts) implements Anchors {
  @Override
  public Optional<Anchor> at(RationalVector point) {
    return parts.stream().flatMap(part -> part.at(point).stream()).findFirst();
  }

  @Override
  public Rational smallestRadius() {
    return parts.stream().map(Anchors::smallestRadius).reduce(Rational::min).orElseThrow();
  }

  @Override
  public double largestReach() {
    return parts.stream().mapToDouble(Anchors::largestReach).max().orElseThrow();
  }
}
