package dev.sharpness.sets.internal.convex;

import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.util.Optional;

/** Recognises descriptions of convex sets. */
public final class ConvexShapes {
  private ConvexShapes() {}

  /**
   * Returns the polytope that a description comes to, if it is built from convex polyhedral parts.
   */
  public static Optional<Polytope> asPolytope(Shape shape) {
    return shape instanceof Polytope polytope ? Optional.of(polytope) : Optional.empty();
  }
}
