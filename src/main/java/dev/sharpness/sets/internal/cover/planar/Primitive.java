package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.region.SimplePolygon;
import java.util.ArrayList;
import java.util.List;

/**
 * A polygon, segment, point or disc, as the edges around it.
 *
 * @param solid whether it has an interior
 */
record Primitive(List<DirectedEdge> edges, boolean solid, Box box) {
  private static Primitive of(List<DirectedEdge> edges, boolean solid) {
    return new Primitive(
        edges, solid, edges.stream().map(DirectedEdge::box).reduce(Box::join).orElseThrow());
  }

  static Primitive of(Ellipsoid ellipse) {
    return of(List.of(DirectedEdge.around(ellipse)), true);
  }

  /** Returns the convex hull of its vertices, of which there is at least one. */
  static Primitive convex(List<RationalVector> vertices) {
    if (vertices.size() <= 2) {
      return of(
          List.of(DirectedEdge.between(vertices.get(0), vertices.get(vertices.size() - 1))), false);
    }
    RationalVector first = vertices.get(0);
    List<RationalVector> ring = new ArrayList<>(vertices);
    ring.subList(1, ring.size())
        .sort((a, b) -> Surd.left(b.minus(first)).dot(a.minus(first)).signum());
    return polygon(ring);
  }

  /** Returns a simple polygon, whose corners run either way round. */
  static Primitive polygon(List<RationalVector> corners) {
    int n = corners.size();
    Rational doubleArea = SimplePolygon.doubleArea(corners);
    List<DirectedEdge> edges = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      RationalVector next = corners.get((i + n + doubleArea.signum()) % n);
      if (!next.equals(corners.get(i))) {
        edges.add(DirectedEdge.between(corners.get(i), next));
      }
    }
    return of(edges, true);
  }

  List<DirectedEdge> edgesThrough(Surd point, Box near) {
    return !box.meets(near)
        ? List.of()
        : edges.stream()
            .filter(s -> s.box().meets(near) && s.curve().side(point) == 0 && s.spans(point))
            .toList();
  }

  /** Returns whether a point that is on no edge lies inside. */
  boolean surrounds(Surd point, Box near) {
    if (!solid || !box.meets(near)) {
      return false;
    }
    if (edges.size() == 1) {
      return edges.get(0).curve().side(point) < 0;
    }
    long crossings =
        edges.stream()
            .filter(edge -> edge.box().meetsAlong(1, near) && edge.crossesRayFrom(point))
            .count();
    return crossings % 2 == 1;
  }
}
