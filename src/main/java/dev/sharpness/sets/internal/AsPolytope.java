package dev.sharpness.sets.internal;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.region.Region;
import java.util.Optional;

/** Finds the convex polytope that a set is, however it was described. */
public final class AsPolytope {
  /** The share of the time for finding out whether a union or a difference happens to be convex. */
  private static final double SHARE = 0.25;

  private AsPolytope() {}

  /** Returns the polytope, or nothing if the set is none or that could not be settled in time. */
  public static Optional<Polytope> of(Shape shape) {
    if (ConvexShapes.isConvex(shape)) {
      return ConvexShapes.asPolytope(shape);
    }
    return Budget.current()
        .share(SHARE)
        .callOrElse(() -> Region.of(shape).asPolytope(), Optional::empty);
  }
}
