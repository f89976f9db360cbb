package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.util.function.Predicate;

/** Whether a point is in a normal form of {@link ConvexShapes}. */
public final class Membership {
  private Membership() {}

  static boolean of(Shape form, RationalVector point) {
    return of(form).test(point);
  }

  /** Returns the test, prepared for many points. */
  public static Predicate<RationalVector> of(Shape form) {
    if (form instanceof Polytope polytope) {
      return polytope::contains;
    }
    if (form instanceof Intersection all) {
      return all.parts().stream().map(Membership::of).reduce(Predicate::and).orElseThrow();
    }
    ExtendedFormulation formulation = ExtendedFormulation.of(form);
    return formulation.variables() == formulation.dimension()
        ? formulation::holdsAt
        : point -> !SlaterPoint.isEmpty(formulation.fibre(point));
  }
}
