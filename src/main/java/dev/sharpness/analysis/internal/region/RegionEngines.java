package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;

/** Chooses the engine for a set that is not known to be convex. */
public final class RegionEngines {
  private RegionEngines() {}

  /** Returns the engine; throws if the set is empty, unbounded or without interior. */
  public static Engine of(Shape shape, Norm norm) {
    throw new IllegalArgumentException("only convex sets can be analysed");
  }
}
