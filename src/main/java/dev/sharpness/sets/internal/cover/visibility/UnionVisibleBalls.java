package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.util.List;
import java.util.Optional;

/** The visible balls of a union are those of its parts, of which there is at least one. */
public record UnionVisibleBalls(List<VisibleBalls> parts) implements VisibleBalls {
  @Override
  public Optional<VisibleBall> at(RationalVector point) {
    return parts.stream().flatMap(part -> part.at(point).stream()).findFirst();
  }

  @Override
  public Rational smallestRadius() {
    return parts.stream().map(VisibleBalls::smallestRadius).reduce(Rational::min).orElseThrow();
  }

  @Override
  public double largestReach() {
    return parts.stream().mapToDouble(VisibleBalls::largestReach).max().orElseThrow();
  }
}
