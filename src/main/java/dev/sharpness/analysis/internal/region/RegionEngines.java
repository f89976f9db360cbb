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
    return of(shape, Region.of(shape), norm);
  }

  /** Returns the same for a set that is already taken apart. */
  public static Engine of(Shape shape, Region region, Norm norm) {
    region.requireBody();
    Optional<Polytope> polytope = region.asPolytope();
    if (polytope.isPresent()) {
      return new PolytopeEngine(polytope.get(), norm);
    }
    return new RegionEngine(region, norm);
  }
}
