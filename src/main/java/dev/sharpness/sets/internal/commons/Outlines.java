package dev.sharpness.sets.internal.commons;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.region.SimplePolygon;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.geometry.euclidean.twod.LineConvexSubset;
import org.apache.commons.geometry.euclidean.twod.RegionBSPTree2D;
import org.apache.commons.geometry.euclidean.twod.path.LinePath;

/**
 * A bounded region of the plane as polygons and holes. Its outlines run anticlockwise around what
 * is inside, so taking them from the largest to the smallest adds and removes each in turn.
 */
final class Outlines {
  private record Loop(Polygon polygon, Rational doubleArea) {}

  private Outlines() {}

  /**
   * Returns the set, or nothing if the region is empty or unbounded, or an outline is not simple.
   */
  static Optional<Shape> of(RegionBSPTree2D region) {
    if (region.isEmpty() || region.isInfinite()) {
      return Optional.empty();
    }
    double size = Math.max(region.getBounds().getMin().norm(), region.getBounds().getMax().norm());
    Snapping snapping = new Snapping();
    List<Loop> loops = new ArrayList<>();
    for (LinePath path : region.getBoundaryPaths()) {
      if (!path.isClosed()) {
        return Optional.empty();
      }
      List<RationalVector> corners = new ArrayList<>();
      for (LineConvexSubset edge : path.simplify().getElements()) {
        corners.add(snapping.point(edge.getStartPoint().toArray(), size, edge.getPrecision()));
      }
      try {
        split(corners, loops);
      } catch (IllegalArgumentException touchesItself) {
        return Optional.empty();
      }
    }
    loops.sort(Comparator.comparing((Loop loop) -> loop.doubleArea.abs()).reversed());
    return loops.isEmpty() ? Optional.empty() : Optional.of(nest(loops));
  }

  /** Cuts a closed chain into loops wherever it returns to a corner. */
  private static void split(List<RationalVector> chain, List<Loop> loops) {
    List<RationalVector> open = new ArrayList<>();
    for (int i = 0; i <= chain.size(); i++) {
      RationalVector corner = chain.get(i % chain.size());
      int earlier = open.indexOf(corner);
      if (earlier >= 0) {
        List<RationalVector> closed = open.subList(earlier, open.size());
        Rational area = SimplePolygon.doubleArea(closed);
        if (area.signum() != 0) {
          loops.add(new Loop(new Polygon(List.copyOf(closed)), area));
        }
        closed.clear();
      }
      open.add(corner);
    }
  }

  private static Shape nest(List<Loop> loops) {
    Shape set = loops.get(0).polygon;
    for (Loop loop : loops.subList(1, loops.size())) {
      if (loop.doubleArea.signum() > 0) {
        set = new Union(with(set instanceof Union union ? union.parts() : List.of(set), loop));
      } else if (set instanceof Difference rest) {
        set = new Difference(rest.from(), with(rest.removed(), loop));
      } else {
        set = Difference.of(set, loop.polygon);
      }
    }
    return set;
  }

  private static List<Shape> with(List<Shape> parts, Loop loop) {
    return Stream.concat(parts.stream(), Stream.of(loop.polygon)).toList();
  }
}
