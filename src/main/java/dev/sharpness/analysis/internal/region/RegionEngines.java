package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.polytope.PolytopeEngine;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import java.util.Optional;

/** Chooses the engine for a set that is not known to be convex. */
public final class RegionEngines {
  private RegionEngines() {}

  /** Returns the engine; throws if the set is empty, unbounded or without interior. */
  public static Engine of(Shape shape, Norm norm) {
    Geometry geometry = Geometry.of(shape).requireBody();
    return geometry instanceof Geometry.NonConvex set
        ? of(set, norm)
        : new PolytopeEngine(geometry.asPolytope().orElseThrow(), norm);
  }

  /** Returns the engine for a body that is already taken apart, and is no polytope. */
  public static Engine of(Geometry.NonConvex set, Norm norm) {
    Optional<Engine> section =
        norm.equals(Norm.EUCLIDEAN) ? Revolution.of(set.shape()) : Optional.empty();
    return section.orElseGet(() -> new DeferredEngine(set.region(), set.innerBall(), norm));
  }
}
