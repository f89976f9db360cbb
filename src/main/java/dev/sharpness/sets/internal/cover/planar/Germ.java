package dev.sharpness.sets.internal.cover.planar;

import java.util.Comparator;

/** One of the two ways to leave a point along a curve through it. */
record Germ(LineOrCircle curve, boolean forward) {
  Germ reversed() {
    return new Germ(curve, !forward);
  }

  Surd direction(Surd point) {
    return forward ? curve.tangent(point) : curve.tangent(point).negate();
  }

  /**
   * Orders the germs at a point as a tiny circle around it meets them, counter-clockwise from the x
   * axis. Of two with the same direction, the one that bends further left comes later.
   */
  static Comparator<Germ> around(Surd point) {
    return Comparator.comparing((Germ germ) -> germ.direction(point), Germ::compareAngles)
        .thenComparing(germ -> germ.forward ? germ.curve.bend() : germ.curve.bend().negate());
  }

  private static int compareAngles(Surd first, Surd second) {
    int halves = Boolean.compare(pointsDown(first), pointsDown(second));
    return halves != 0 ? halves : second.turnTo(first);
  }

  private static boolean pointsDown(Surd direction) {
    return direction.sign(direction.sign(1) != 0 ? 1 : 0) < 0;
  }
}
