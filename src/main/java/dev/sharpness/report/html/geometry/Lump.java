package dev.sharpness.report.html.geometry;

import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.region.Piece;
import java.util.ArrayList;
import java.util.List;

/** The points that satisfy some rows, lie in some curved convex bodies, and keep out of others. */
record Lump(List<HalfSpace> rows, List<SeparationOracle> walls, List<SeparationOracle> holes) {
  /** Returns the lump that a convex shape in its normal form is. */
  static Lump ofConvex(Shape convex) {
    List<HalfSpace> rows = new ArrayList<>();
    List<SeparationOracle> walls = new ArrayList<>();
    for (Shape part : convex instanceof Intersection all ? all.parts() : List.of(convex)) {
      if (part instanceof Polytope polytope) {
        rows.addAll(polytope.rows());
      } else {
        walls.add(SeparationOracle.of(part));
      }
    }
    return new Lump(rows, walls, List.of());
  }

  static Lump of(Piece piece) {
    // The box ends a sliver whose sides meet at too small an angle for floating point.
    Polytope boxed =
        piece
            .boundingBox()
            .map(box -> Polytope.box(box.lower(), box.upper()).intersect(piece.polytope()))
            .orElseGet(piece::polytope);
    return new Lump(
        boxed.rows(),
        piece.inside().stream().map(SeparationOracle::of).toList(),
        piece.outside().stream().map(SeparationOracle::of).toList());
  }

  boolean isCurved() {
    return !walls.isEmpty() || !holes.isEmpty();
  }

  /** Returns the lump as shards that do not overlap. */
  List<ClippedCell> shards(Viewport viewport, Clipping carving) {
    ClippedCell filled = carving.carve(rows, viewport);
    for (SeparationOracle wall : walls) {
      filled = carving.carve(filled, wall, viewport);
    }
    List<ClippedCell> shards = filled.isEmpty() ? List.of() : List.of(filled);
    for (SeparationOracle hole : holes) {
      shards = ClippedCell.minus(shards, carving.carve(filled, hole, viewport));
    }
    return shards;
  }
}
