package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.choice.Engines;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import java.util.Optional;

/** Gives tests a convex engine for every convex set, so that polytopes can check it. */
final class ConvexEngines {
  private ConvexEngines() {}

  static Optional<Engine> of(Shape shape, Norm norm) {
    Geometry geometry = Budget.current().atLeast(60).call(() -> Geometry.of(shape));
    return geometry instanceof Geometry.Convex
        ? Optional.of(Engines.choose(geometry, norm))
        : geometry.convexBody().map(body -> new BodyEngine(body, norm));
  }
}
