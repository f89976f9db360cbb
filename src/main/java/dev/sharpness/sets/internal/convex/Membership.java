package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;

/** Whether a point is in a normal form of {@link ConvexShapes}. */
final class Membership {
  private Membership() {}

  static boolean of(Shape form, RationalVector point) {
    if (form instanceof Polytope polytope) {
      return polytope.contains(point);
    }
    if (form instanceof Intersection all) {
      return all.parts().stream().allMatch(part -> of(part, point));
    }
    ExtendedFormulation lift = ExtendedFormulation.of(form);
    return lift.variables() == lift.dimension()
        ? lift.holdsAt(point)
        : !SlaterPoint.isEmpty(lift.fibre(point));
  }
}
