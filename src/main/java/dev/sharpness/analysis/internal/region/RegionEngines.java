package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.polytope.PolytopeEngine;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.region.Region;
import java.util.Optional;

/** Chooses the engine for a set that is not known to be convex. */
public final class RegionEngines {
  private RegionEngines() {}

  /** Returns the engine; throws if the set is empty, unbounded or without interior. */
  public static Engine of(Shape shape, Norm norm) {
    Region region = Region.of(shape).requireBody();
    Optional<Polytope> polytope = region.asPolytope();
    return polytope.isPresent()
        ? new PolytopeEngine(polytope.get(), norm)
        : of(shape, region, norm);
  }

  /** Returns the engine for a body that is already taken apart, and is no polytope. */
  public static Engine of(Shape shape, Region region, Norm norm) {
    Optional<Engine> section =
        norm.equals(Norm.EUCLIDEAN) ? Revolution.of(shape) : Optional.empty();
    return section.orElseGet(() -> new DeferredEngine(region, norm));
  }
}
