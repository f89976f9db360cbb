package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexImages;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.convex.Sandwich;
import dev.sharpness.sets.internal.convex.Subtrahend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
   * Subtracts from a normal form of {@link ConvexShapes}. Returns nothing if an inner approximation
   * is empty, which proves nothing.
   *
   * @throws OutsideTheoryException if the set is no body, or nothing is left of it
   */
  public static Optional<Shrunk> of(Shape form, Subtrahend by) {
    Optional<Shrunk> found =
        form instanceof Polytope polytope
            ? Optional.of(byRows(polytope.requireBody(), by))
            : ofCurved(ConvexBody.of(form).orElseThrow(), by);
    if (found.isEmpty() || !ConvexShapes.isEmpty(found.get().shape())) {
      return found;
    }
    if (found.get().loss().isEmpty() || (by.hasClosedForm() && rowsLeaveNothing(form, by))) {
      throw Shrunk.fitsNowhere();
    }
    return Optional.empty();
  }

  /** Moves rows that hold the set in by no more than W's support, which needs a closed form. */
  private static boolean rowsLeaveNothing(Shape form, Subtrahend by) {
    List<HalfSpace> rows;
    if (form instanceof Polytope polytope) {
      rows = polytope.rows();
    } else {
      ConvexBody body = ConvexBody.of(form).orElseThrow();
      rows =
          Matrices.identity(form.dimension()).stream()
              .flatMap(axis -> Stream.of(axis, axis.negate()))
              .map(body::supportingHalfSpace)
              .toList();
    }
    return Polytope.of(
            rows.stream().map(row -> row.movedIn(by.support(row.normal()).lower())).toList())
        .isEmpty();
  }

  private static Optional<Shrunk> ofCurved(ConvexBody body, Subtrahend by) {
    Optional<List<RationalVector>> corners = by.corners(MAX_TRANSLATES);
    if (corners.isPresent()) {
      return Optional.of(
          Shrunk.intersection(
              ConvexShapes.parts(body.shape()).stream()
                  .map(
                      part ->
                          part instanceof Polytope p
                              ? byRows(p, by)
                              : byCorners(part, corners.get()))
                  .toList()));
    }
    int m = body.dimension();
    if (m <= Sandwich.MAX_DIMENSION) {
      Polytope inner = body.innerPolytope(Sandwich.tolerance(m));
      return Optional.of(
          Shrunk.inner(byRows(inner, by).shape(), "a polytope inside the set stood in for it"));
    }
    Ball around = by.ballAround();
    Ball inside = body.inscribedBall(Norm.EUCLIDEAN);
    if (around.radius().compareTo(inside.radius()) >= 0) {
      return Optional.empty();
    }
    Shape smaller = BallSubtraction.of(body.shape(), around.radius(), Norm.EUCLIDEAN).shape();
    return Optional.of(
        Shrunk.inner(smaller, "a ball around the set to subtract stood in for it")
            .moved(around.center().negate()));
  }

  private static Shrunk byRows(Polytope polytope, Subtrahend by) {
    List<HalfSpace> rows = new ArrayList<>();
    Rational doubt = Rational.ZERO;
    for (HalfSpace row : polytope.rows()) {
      Budget.current().check();
      RationalInterval support = by.support(row.normal());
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
        new Intersection(
            corners.stream().map(v -> ConvexImages.translate(part, v.negate())).toList()),
        true);
  }
}
