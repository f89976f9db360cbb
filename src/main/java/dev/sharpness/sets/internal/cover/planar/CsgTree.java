package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.Csg;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a plane set with unions, intersections and differences alone above its leaves. */
final class CsgTree {
  private CsgTree() {}

  /** Returns the same set, with polytopes, polygons and ellipsoids as leaves where it can be. */
  static Shape unfold(Shape shape) {
    return Csg.mapLeaves(shape, CsgTree::unfoldLeaf);
  }

  private static Shape unfoldLeaf(Shape leaf) {
    if (leaf instanceof Polygon) {
      return leaf;
    }
    Optional<Shape> convex = ConvexShapes.simplify(leaf);
    if (convex.isPresent()) {
      return Csg.mapLeaves(convex.get(), CsgTree::ofConvex);
    }
    if (leaf instanceof AffineImage map && Matrices.inverse(map.matrix()).isPresent()) {
      return Csg.mapLeaves(unfold(map.source()), part -> unfoldLeaf(moved(part, map)));
    }
    List<Shape> pieces = new ArrayList<>(List.of(ConvexShapes.empty(2)));
    for (Piece piece : Region.of(leaf).pieces()) {
      List<Shape> parts = new ArrayList<>(piece.inside());
      parts.add(piece.polytope());
      pieces.add(new Difference(new Intersection(parts), piece.outside()));
    }
    return unfold(new Union(pieces));
  }

  private static Shape moved(Shape leaf, AffineImage map) {
    return leaf instanceof Polygon polygon
        ? new Polygon(
            polygon.corners().stream()
                .map(corner -> Matrices.apply(map.matrix(), corner).plus(map.offset()))
                .toList())
        : new AffineImage(map.matrix(), map.offset(), leaf);
  }

  private static Shape ofConvex(Shape form) {
    if (form instanceof AffineImage flat) {
      return ConvexShapes.asEllipsoid(flat.source()).map(e -> segment(flat, e)).orElse(form);
    }
    return ConvexShapes.asEllipsoid(form).map(Shape.class::cast).orElse(form);
  }

  /** A flat image of an ellipsoid is a segment; if its ends are irrational, a disc's diameter. */
  private static Shape segment(AffineImage map, Ellipsoid source) {
    List<RationalVector> q =
        Matrices.multiply(
            Matrices.multiply(map.matrix(), source.shape()), Matrices.transpose(map.matrix()));
    RationalVector center = Matrices.apply(map.matrix(), source.center()).plus(map.offset());
    int axis = q.get(0).isZero() ? 1 : 0;
    RationalVector direction = q.get(axis);
    if (direction.isZero()) {
      return Polytope.hull(List.of(center));
    }
    RationalInterval reach = RationalInterval.sqrt(direction.get(axis));
    RationalVector half = direction.times(Rational.ONE.dividedBy(reach.lower()));
    Polytope segment = Polytope.hull(List.of(center.minus(half), center.plus(half)));
    if (reach.isExact()) {
      return segment;
    }
    Rational squaredRadius = q.get(0).get(0).plus(q.get(1).get(1));
    return Intersection.of(segment, new Ellipsoid(center, Matrices.scalar(2, squaredRadius)));
  }
}
