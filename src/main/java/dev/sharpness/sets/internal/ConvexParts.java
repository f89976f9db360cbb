package dev.sharpness.sets.internal;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Support and projection on a non-convex set, as the best over convex sets. The union of {@code
 * inner} lies in the set and gives the points; that of {@code outer} holds it and gives the bounds.
 * They differ only where a piece has a curved hole, or is curved and flat.
 */
final class ConvexParts {
  /** How close, relative to its size, the polytopes in and around a curved hole are to it. */
  private static final double HOLE_GAP = 1e-3;

  private final List<Geometry> inner = new ArrayList<>();
  private final List<Geometry> outer = new ArrayList<>();

  ConvexParts(List<Piece> pieces) {
    for (Piece piece : pieces) {
      if (piece.outside().isEmpty()) {
        add(piece, true, true);
      } else {
        List<Geometry> holes = piece.outside().stream().map(Geometry::of).toList();
        without(piece, holes, hole -> hole.outerPolytope(HOLE_GAP))
            .forEach(part -> add(part, true, false));
        without(piece, holes, hole -> hole.innerPolytope(HOLE_GAP))
            .forEach(part -> add(part, false, true));
      }
    }
    if (outer.isEmpty()) {
      throw Region.empty();
    }
    if (inner.isEmpty()) {
      throw new LimitExceededException("the set is too thin for its size to find a point in it");
    }
  }

  private static List<Piece> without(
      Piece piece, List<Geometry> holes, Function<Geometry, Shape> standIn) {
    return Region.of(new Difference(piece.convexPart(), holes.stream().map(standIn).toList()))
        .pieces();
  }

  private void add(Piece piece, boolean toInner, boolean toOuter) {
    Geometry part = Geometry.of(piece.isPolyhedral() ? piece.polytope() : piece.convexPart());
    Geometry.Status status = piece.isPolyhedral() ? Geometry.Status.BODY : part.status();
    if (status == Geometry.Status.EMPTY) {
      return;
    }
    boolean answers = status == Geometry.Status.BODY || part.asPolytope().isPresent();
    if (toInner && answers) {
      inner.add(part);
    }
    if (toOuter) {
      outer.add(answers ? part : Geometry.of(relaxation(piece)));
    }
  }

  private static Polytope relaxation(Piece curved) {
    ExactBox box = curved.boundingBox().orElseThrow();
    return Polytope.box(box.lower(), box.upper()).intersect(curved.polytope());
  }

  RationalInterval support(RationalVector direction) {
    List<RationalInterval> within = inner.stream().map(p -> p.supportBounds(direction)).toList();
    Stream<RationalInterval> around =
        outer.equals(inner) ? within.stream() : outer.stream().map(p -> p.supportBounds(direction));
    return new RationalInterval(
        within.stream().map(RationalInterval::lower).reduce(Rational::max).orElseThrow(),
        around.map(RationalInterval::upper).reduce(Rational::max).orElseThrow());
  }

  RationalVector project(RationalVector point) {
    return inner.stream()
        .map(part -> part.project(point).minus(point))
        .min(Comparator.comparing(step -> step.dot(step)))
        .orElseThrow()
        .plus(point);
  }

  Enclosure distance(RationalVector point) {
    Enclosure reached = least(inner, point);
    return outer.equals(inner)
        ? reached
        : Enclosure.between(least(outer, point).lower(), reached.upper());
  }

  private static Enclosure least(List<Geometry> parts, RationalVector point) {
    return parts.stream().map(part -> part.distance(point)).reduce(Enclosure::min).orElseThrow();
  }
}
