package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.region.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The points that satisfy some rows, lie in some curved convex sets, and keep out of the interior
 * of others. A set lies in the union of its terms, and holds each term's interior; where curved
 * walls touch, a term can have more points than the set.
 */
public record Term(int dimension, List<HalfSpace> rows, List<Shape> inside, List<Shape> outside) {
  /** A p-ball's surface is this thick, relative to its size: its test may be rounded. */
  private static final Rational SURFACE = Rational.ofBinary(0x1p-46);

  public static Term of(Piece piece) {
    List<HalfSpace> rows = piece.rows().stream().map(IntegerRows::toHalfSpace).toList();
    return new Term(piece.dimension(), rows, piece.inside(), piece.outside());
  }

  /** Returns the term without its holes. */
  Shape body() {
    List<Shape> parts = new ArrayList<>(inside);
    if (!rows.isEmpty()) {
      parts.add(Polytope.of(rows));
    }
    return new Intersection(parts);
  }

  /**
   * Returns whether the term holds the point; a hole that is no {@link AffineBallCondition} is
   * overlooked.
   */
  public boolean holds(RationalVector point) {
    return rows.stream().allMatch(row -> row.slack(point).signum() >= 0)
        && inside.stream().allMatch(wall -> ConvexShapes.contains(wall, point))
        && outside.stream().noneMatch(hole -> isInterior(hole, point));
  }

  /** A point is inside a p-ball's surface if it is still in the ball a little further out. */
  private static boolean isInterior(Shape hole, RationalVector point) {
    Optional<Quadric> quadric = Quadric.of(hole);
    if (quadric.isPresent()) {
      return quadric.get().value(point).signum() < 0;
    }
    return AffineBallCondition.asImageOfBall(hole)
        .map(map -> point.plus(point.minus(AffineBallCondition.center(map)).times(SURFACE)))
        .filter(further -> ConvexShapes.contains(hole, further))
        .isPresent();
  }

  /** Returns anchors that have a closed form: for a convex term, or one with well-spaced holes. */
  public Optional<List<VisibleBalls>> plainAnchors() {
    ConvexVisibleBalls body;
    try {
      body = ConvexVisibleBalls.of(ConvexBody.of(body()).orElseThrow());
    } catch (OutsideTheoryException thin) {
      boolean empty = thin.reason() == OutsideTheoryException.Reason.EMPTY;
      return empty ? Optional.of(List.of()) : Optional.empty();
    }
    return outside.isEmpty()
        ? Optional.of(List.of(body))
        : RollingBalls.of(this, body).map(List::of);
  }
}
