package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.Csg;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The {@link Star} at each point where the edges and circles of a set's description end, cross or
 * touch. Between such points nothing changes, so the stars say all there is about the boundary.
 */
final class Arrangement {
  private final Shape shape;
  private final IdentityHashMap<Shape, Primitive> primitives = new IdentityHashMap<>();
  private final List<Primitive> inOrder = new ArrayList<>();
  private final List<Star> stars = new ArrayList<>();

  /**
   * Takes a set with polytopes, polygons and ellipses of one shape as leaves, and a box around it.
   */
  Arrangement(Shape shape, Polytope frame) {
    this.shape = shape;
    for (Shape leaf : Csg.leaves(shape)) {
      primitive(leaf, frame)
          .ifPresent(
              primitive -> {
                primitives.put(leaf, primitive);
                inOrder.add(primitive);
              });
    }
    for (Surd point : vertices()) {
      Budget.current().check();
      stars.add(starAt(point));
    }
  }

  private static Optional<Primitive> primitive(Shape leaf, Polytope frame) {
    if (leaf instanceof Polytope polytope) {
      Polytope bounded = polytope.isBounded() ? polytope : polytope.intersect(frame);
      return Optional.of(bounded.vertices()).filter(all -> !all.isEmpty()).map(Primitive::convex);
    }
    return Optional.of(
        leaf instanceof Polygon polygon
            ? Primitive.polygon(polygon.corners())
            : Primitive.of((Ellipsoid) leaf));
  }

  private Set<Surd> vertices() {
    Set<Surd> points = new LinkedHashSet<>();
    List<DirectedEdge> earlier = new ArrayList<>();
    for (Primitive primitive : inOrder) {
      for (DirectedEdge edge : primitive.edges()) {
        Budget.current().check();
        points.addAll(edge.landmarks());
        for (DirectedEdge other : earlier) {
          if (edge.box().meets(other.box())) {
            LineOrCircle.meet(edge.curve(), other.curve()).stream()
                .filter(point -> edge.spans(point) && other.spans(point))
                .forEach(points::add);
          }
        }
      }
      earlier.addAll(primitive.edges());
    }
    return points;
  }

  Star starAt(Surd point) {
    return new Star(point, shape, primitives);
  }

  /** Returns the stars on the set's boundary, of which only the empty set has none. */
  List<Star> boundary() {
    return stars.stream().filter(Star::isOnBoundary).toList();
  }

  /** Returns the vertex that an edge leads to. */
  Surd follow(Surd start, Germ germ) {
    return next(
        start,
        germ,
        stars.stream().filter(star -> star.germs().contains(germ)).map(Star::point).toList());
  }

  /** Returns the first of the points of a germ's curve that it reaches, going round a circle. */
  static Surd next(Surd start, Germ germ, List<Surd> points) {
    Comparator<Surd> forward = germ.curve()::compare;
    Comparator<Surd> order = germ.forward() ? forward : forward.reversed();
    return points.stream()
        .filter(point -> order.compare(start, point) < 0)
        .min(order)
        .orElseGet(() -> Collections.min(points, order));
  }
}
