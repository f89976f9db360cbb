package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.List;

/**
 * The half-space normal·t ≤ offset in a viewport. The normal has length 1, or is zero for a
 * half-space that holds all of the viewport or none of it.
 */
record ClipPlane(double[] normal, double offset) {
  /** A point this near to a plane is on it: far above rounding errors, and far below a pixel. */
  static final double THICKNESS = 1e-10;

  /** Returns the half-space for a normal of any length. */
  static ClipPlane of(double[] normal, double offset) {
    double length = Doubles.length(normal);
    return length == 0
        ? new ClipPlane(normal, offset < 0 ? -1 : 1)
        : new ClipPlane(Doubles.times(1 / length, normal), offset / length);
  }

  /** Returns how far the point is outside; inside, that is negative. */
  double excess(double[] point) {
    return Doubles.dot(normal, point) - offset;
  }

  /** Returns 1 outside, −1 inside, and 0 on the plane. */
  int side(double[] point) {
    double excess = excess(point);
    return excess > THICKNESS ? 1 : excess < -THICKNESS ? -1 : 0;
  }

  boolean cutsOffAny(List<double[]> points) {
    for (double[] point : points) {
      if (side(point) > 0) {
        return true;
      }
    }
    return false;
  }

  ClipPlane movedIn(double distance) {
    return new ClipPlane(normal, offset - distance);
  }

  ClipPlane opposite() {
    return new ClipPlane(Doubles.times(-1, normal), -offset);
  }

  /** Returns what is inside of a convex ring, by Sutherland and Hodgman's method. */
  List<double[]> clip(List<double[]> ring) {
    if (!cutsOffAny(ring)) {
      return ring;
    }
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < ring.size(); i++) {
      double[] from = ring.get(i);
      double[] to = ring.get((i + 1) % ring.size());
      if (side(from) <= 0) {
        kept.add(from);
      }
      if (side(from) * side(to) < 0) {
        double fraction = excess(from) / (excess(from) - excess(to));
        kept.add(Doubles.plus(from, fraction, Doubles.plus(to, -1, from)));
      }
    }
    return Rings.withoutRepeats(kept);
  }
}
