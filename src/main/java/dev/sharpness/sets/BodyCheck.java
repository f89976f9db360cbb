package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.OutsideTheoryException.Reason;
import dev.sharpness.sets.internal.core.Refusals;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.Arrays;
import java.util.Optional;

/** Says why a polytope is not a body, with the evidence. */
final class BodyCheck {
  private BodyCheck() {}

  static void requirePoint(Polytope polytope) {
    if (polytope.isEmpty()) {
      int[] conflict = Polyhedron.of(polytope).chebyshevCenter().binding();
      String verb = conflict.length == 1 ? " can never hold" : " cannot hold together";
      throw new OutsideTheoryException(
          Reason.EMPTY, "the set is empty: " + names(polytope, conflict) + verb);
    }
  }

  static void requireBounded(Polytope polytope) {
    Optional<RationalVector> ray = Polyhedron.of(polytope).recessionDirection();
    if (ray.isPresent()) {
      throw unbounded(ray.get());
    }
  }

  static OutsideTheoryException unbounded(RationalVector direction) {
    return Refusals.unbounded("no constraint stops", Rationals.normalized(direction));
  }

  static void requireInterior(Polytope polytope) {
    // Every enclosure for a body starts from this centre, so a hull needs it too.
    if (Polyhedron.of(polytope).chebyshevCenter().depth().signum() > 0) {
      return;
    }
    int[] tight = Polyhedron.of(polytope).chebyshevCenter().binding();
    HalfSpace row = polytope.rows().get(tight[0]);
    String cause =
        polytope.isHull() ? "all its points satisfy" : names(polytope, tight) + " together force";
    throw Refusals.inHyperplane(cause, row.normal(), row.offset());
  }

  private static String names(Polytope polytope, int[] rows) {
    return Refusals.listed(Arrays.stream(rows).mapToObj(polytope::rowName).toList());
  }
}
