package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.numeric.internal.RationalBounds;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A convex set less any bounded set W, {x : x + W ⊆ set}, which depends on W's convex hull alone.
 *
 * <p>A row moves in by W's support. A curved part less a polytope with few corners is an
 * intersection of its translates. Otherwise a polytope inside the set is shrunk in its place; above
 * three dimensions, the set is shrunk by a ball around W.
 */
public final class SetSubtraction {
  /** A result of more parts than this is no longer a description that anybody can use. */
  static final int MAX_TRANSLATES = 64;

  private SetSubtraction() {}

  /**
   * Subtracts from a normal form of {@link ConvexShapes}.
   *
   * @throws OutsideTheoryException if the set is no body, or nothing is left of it
   */
  public static Shrunk of(Shape form, Subtrahend by) {
    Shrunk result =
        form instanceof Polytope polytope
            ? byRows(polytope.requireBody(), by)
            : ofCurved(ConvexBody.of(form).orElseThrow(), by);
    if (ConvexShapes.isEmpty(result.shape())) {
      throw doesNotFit(result.loss().isEmpty() || result.loss().equals(Shrunk.ROUNDED));
    }
    return result;
  }

  private static OutsideTheoryException doesNotFit(boolean certain) {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.SHRUNK_TOO_FAR,
        certain
            ? "the result is empty: the set to subtract fits nowhere inside"
            : "the inner approximation of the result is empty: no place was found where the set to"
                + " subtract fits inside");
  }

  private static Shrunk ofCurved(ConvexBody body, Subtrahend by) {
    Optional<List<RationalVector>> corners = by.corners(MAX_TRANSLATES);
    if (corners.isPresent()) {
      return Shrunk.intersection(
          ConvexShapes.parts(body.shape()).stream()
              .map(
                  part ->
                      part instanceof Polytope p ? byRows(p, by) : byCorners(part, corners.get()))
              .toList());
    }
    int m = body.dimension();
    if (m <= Sandwich.MAX_DIMENSION) {
      double tolerance = Sandwich.tolerance(m);
      return Shrunk.inner(
          byRows(body.innerPolytope(tolerance), by).shape(),
          "the exact result for a polytope that lies inside the set, within about "
              + Numerals.of(tolerance)
              + " of its size");
    }
    Ball around = by.ballAround();
    Ball inside = body.inscribedBall(Norm.EUCLIDEAN);
    if (around.radius().compareTo(inside.radius()) >= 0) {
      throw doesNotFit(false);
    }
    Shape smaller = BallSubtraction.of(body.shape(), around.radius(), Norm.EUCLIDEAN).shape();
    return Shrunk.inner(smaller, "a ball around the set to subtract stood in for it")
        .moved(around.center().negate());
  }

  private static Shrunk byRows(Polytope polytope, Subtrahend by) {
    List<HalfSpace> rows = new ArrayList<>();
    Rational doubt = Rational.ZERO;
    for (HalfSpace row : polytope.rows()) {
      Budget.current().check();
      RationalBounds support = by.support(row.normal());
      rows.add(row.movedIn(support.upper()));
      doubt = doubt.max(support.upper().minus(support.lower()));
    }
    return by.hasClosedForm()
        ? Shrunk.of(Polytope.of(rows), doubt.signum() == 0)
        : Shrunk.inner(
            Polytope.of(rows), "each row moved in by a bound on the other set's support");
  }

  /** Returns a convex set less the hull of the corners. */
  static Shrunk byCorners(Shape part, List<RationalVector> corners) {
    return Shrunk.of(
        new Intersection(corners.stream().map(v -> Images.translate(part, v.negate())).toList()),
        true);
  }
}
