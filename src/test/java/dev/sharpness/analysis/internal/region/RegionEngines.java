package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.choice.Engines;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.depth.InscribedCube;

/** Gives tests a region's engine for a curved convex set too, whose answers are known. */
final class RegionEngines {
  private RegionEngines() {}

  static Engine of(Shape shape, Norm norm) {
    Geometry geometry = Geometry.of(shape);
    return geometry instanceof Geometry.Convex
        ? new DeferredEngine(geometry.region(), InscribedCube.ballIn(geometry.region()), norm)
        : Engines.choose(geometry, norm);
  }
}
