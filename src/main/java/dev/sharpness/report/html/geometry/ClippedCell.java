package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.List;

/**
 * A convex piece of a viewport, made by cutting. It may be flat or empty.
 *
 * @param planes the cuts that made it
 * @param rings its faces if it is solid; otherwise one ring, which is the cell itself
 * @param solid whether it has three dimensions, so that a cut leaves a new face
 */
record ClippedCell(List<ClipPlane> planes, List<List<double[]>> rings, boolean solid) {
  /** The uncut cell reaches this far, since a figure may show more than the viewport's box. */
  private static final double REACH = 3;

  /** Returns all that a viewport of one, two or three dimensions can show. */
  static ClippedCell whole(int dimension) {
    List<double[]> corners = new ArrayList<>();
    for (int i = 0; i < 1 << dimension; i++) {
      int grayCode = i ^ (i >> 1);
      double[] corner = new double[dimension];
      for (int axis = 0; axis < dimension; axis++) {
        corner[axis] = (grayCode >> axis & 1) == 0 ? -REACH : REACH;
      }
      corners.add(corner);
    }
    if (dimension < 3) {
      return flat(corners);
    }
    List<List<double[]>> faces = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      double[] normal = new double[3];
      normal[i / 2] = i % 2 == 0 ? 1 : -1;
      faces.add(
          Rings.around(normal, corners.stream().filter(c -> Doubles.dot(normal, c) > 0).toList()));
    }
    return new ClippedCell(List.of(), faces, true);
  }

  /** Returns the cell that is just this convex ring. */
  static ClippedCell flat(List<double[]> ring) {
    return new ClippedCell(List.of(), List.of(ring), false);
  }

  boolean isEmpty() {
    return rings.isEmpty();
  }

  /** Returns the corners; those of a solid come once for each face. */
  List<double[]> corners() {
    return rings.size() == 1 ? rings.get(0) : rings.stream().flatMap(List::stream).toList();
  }

  private boolean crosses(ClipPlane plane) {
    for (List<double[]> ring : rings) {
      if (plane.cutsOffAny(ring)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the part that is inside all the planes. */
  ClippedCell cut(List<ClipPlane> cuts) {
    ClippedCell rest = this;
    for (ClipPlane plane : cuts) {
      rest = rest.cut(plane);
    }
    return rest;
  }

  private ClippedCell cut(ClipPlane plane) {
    Budget.current().check();
    if (!crosses(plane)) {
      return this;
    }
    List<List<double[]>> kept = new ArrayList<>();
    List<double[]> rim = new ArrayList<>();
    for (List<double[]> ring : rings) {
      List<double[]> rest = plane.clip(ring);
      if (rest.size() >= (solid ? 3 : 1)) {
        kept.add(rest);
      }
      if (solid && plane.cutsOffAny(ring)) {
        rest.stream().filter(point -> plane.side(point) == 0).forEach(rim::add);
      }
    }
    List<ClipPlane> cuts = new ArrayList<>(planes);
    cuts.add(plane);
    if (rim.isEmpty()) {
      return new ClippedCell(cuts, kept, solid);
    }
    List<double[]> face = Rings.around(plane.normal(), rim);
    if (!crosses(plane.opposite())) {
      return new ClippedCell(cuts, List.of(face), false);
    }
    kept.add(face);
    return new ClippedCell(cuts, kept, true);
  }

  /** Returns cells that make up the closure of what the other one leaves of these. */
  static List<ClippedCell> minus(List<ClippedCell> cells, ClippedCell other) {
    return cells.stream().flatMap(cell -> cell.minus(other).stream()).toList();
  }

  private List<ClippedCell> minus(ClippedCell other) {
    if (other.isEmpty() || isApartFrom(other)) {
      return List.of(this);
    }
    List<ClippedCell> pieces = new ArrayList<>();
    ClippedCell rest = this;
    for (ClipPlane plane : other.planes) {
      if (rest.crosses(plane)) {
        if (!rest.crosses(plane.opposite())) {
          return List.of(this);
        }
        pieces.add(rest.cut(plane.opposite()).tidied());
        rest = rest.cut(plane);
      }
    }
    return pieces;
  }

  /** A quick test: one of this cell's planes has the other cell strictly outside. */
  boolean isApartFrom(ClippedCell other) {
    Budget.current().check();
    for (ClipPlane plane : planes) {
      if (other.isOutside(plane)) {
        return true;
      }
    }
    return false;
  }

  private boolean isOutside(ClipPlane plane) {
    for (List<double[]> ring : rings) {
      for (double[] corner : ring) {
        if (plane.side(corner) <= 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns this cell without the planes that later cuts have left untouched. */
  ClippedCell tidied() {
    List<double[]> corners = corners();
    List<ClipPlane> touching = new ArrayList<>();
    for (ClipPlane plane : planes) {
      Budget.current().check();
      if (corners.stream().anyMatch(corner -> plane.side(corner) == 0)) {
        touching.add(plane);
      }
    }
    return new ClippedCell(touching, rings, solid);
  }
}
