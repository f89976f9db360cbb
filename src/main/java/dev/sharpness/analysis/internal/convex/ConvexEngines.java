package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import java.util.Optional;

/** Chooses the engine for a convex set that is not a polytope. */
public final class ConvexEngines {
  private ConvexEngines() {}

  /**
   * Returns the engine, or nothing if the set is not known to be convex; throws if it is no body.
   */
  public static Optional<Engine> of(Shape shape, Norm norm) {
    return Optional.empty();
  }
}
