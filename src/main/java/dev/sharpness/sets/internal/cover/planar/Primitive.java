package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.internal.region.SimplePolygon;
import java.util.ArrayList;
import java.util.List;

/**
 * A polygon, segment, point or disc, as the strokes around it.
 *
 * @param solid whether it has an interior
 */
record Primitive(List<DirectedEdge> strokes, boolean solid, PlaneBox extent) {
  private static Primitive of(List<DirectedEdge> strokes, boolean solid) {
    return new Primitive(
        strokes,
        solid,
        strokes.stream().map(DirectedEdge::extent).reduce(PlaneBox::join).orElseThrow());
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
    List<DirectedEdge> strokes = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      RationalVector next = corners.get((i + n + doubleArea.signum()) % n);
      if (!next.equals(corners.get(i))) {
        strokes.add(DirectedEdge.between(corners.get(i), next));
      }
    }
    return of(strokes, true);
  }

  List<DirectedEdge> strokesThrough(Surd point, PlaneBox near) {
    return !extent.meets(near)
        ? List.of()
        : strokes.stream()
            .filter(s -> s.extent().meets(near) && s.curve().side(point) == 0 && s.spans(point))
            .toList();
  }

  /** Returns whether a point that is on no stroke lies inside. */
  boolean surrounds(Surd point, PlaneBox near) {
    if (!solid || !extent.meets(near)) {
      return false;
    }
    if (strokes.size() == 1) {
      return strokes.get(0).curve().side(point) < 0;
    }
    long crossings =
        strokes.stream()
            .filter(stroke -> stroke.extent().isLevelWith(near) && stroke.crossesRayFrom(point))
            .count();
    return crossings % 2 == 1;
  }
}
