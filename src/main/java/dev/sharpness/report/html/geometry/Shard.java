package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.List;

/**
 * A convex piece of a viewport, made by cutting. It may be flat or empty.
 *
 * @param planes the cuts that made it
 * @param rings its faces if it is solid; otherwise one ring, which is the shard itself
 * @param solid whether it has three dimensions, so that a cut leaves a new face
 */
record Shard(List<Plane> planes, List<List<double[]>> rings, boolean solid) {
  /** The uncut shard reaches this far, since a figure may show more than the viewport's box. */
  private static final double REACH = 3;

  /** Returns all that a viewport of one, two or three dimensions can show. */
  static Shard whole(int dimension) {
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
    return new Shard(List.of(), faces, true);
  }

  /** Returns the shard that is just this convex ring. */
  static Shard flat(List<double[]> ring) {
    return new Shard(List.of(), List.of(ring), false);
  }

  boolean isEmpty() {
    return rings.isEmpty();
  }

  /** Returns the corners; those of a solid come once for each face. */
  List<double[]> corners() {
    return rings.size() == 1 ? rings.get(0) : rings.stream().flatMap(List::stream).toList();
  }

  private boolean crosses(Plane plane) {
    return rings.stream().anyMatch(plane::cutsOffAny);
  }

  /** Returns the part that is inside all the planes. */
  Shard cut(List<Plane> cuts) {
    Shard rest = this;
    for (Plane plane : cuts) {
      rest = rest.cut(plane);
    }
    return rest;
  }

  private Shard cut(Plane plane) {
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
    List<Plane> cuts = new ArrayList<>(planes);
    cuts.add(plane);
    if (rim.isEmpty()) {
      return new Shard(cuts, kept, solid);
    }
    List<double[]> face = Rings.around(plane.normal(), rim);
    if (!crosses(plane.opposite())) {
      return new Shard(cuts, List.of(face), false);
    }
    kept.add(face);
    return new Shard(cuts, kept, true);
  }

  /** Returns shards that make up the closure of what the other one leaves of these. */
  static List<Shard> minus(List<Shard> shards, Shard other) {
    return shards.stream().flatMap(shard -> shard.minus(other).stream()).toList();
  }

  private List<Shard> minus(Shard other) {
    if (other.isEmpty() || isApartFrom(other)) {
      return List.of(this);
    }
    List<Shard> pieces = new ArrayList<>();
    Shard rest = this;
    for (Plane plane : other.planes) {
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

  /** A quick test: one of this shard's planes has the other shard strictly outside. */
  boolean isApartFrom(Shard other) {
    Budget.current().check();
    List<double[]> theirs = other.corners();
    return planes.stream().anyMatch(plane -> theirs.stream().allMatch(c -> plane.side(c) > 0));
  }

  /** Returns this shard without the planes that later cuts have left untouched. */
  Shard tidied() {
    List<double[]> corners = corners();
    List<Plane> touching = new ArrayList<>();
    for (Plane plane : planes) {
      Budget.current().check();
      if (corners.stream().anyMatch(corner -> plane.side(corner) == 0)) {
        touching.add(plane);
      }
    }
    return new Shard(touching, rings, solid);
  }
}
