package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.cover.planar.LineOrCircle.Circle;
import dev.sharpness.sets.internal.cover.planar.LineOrCircle.StraightLine;
import java.util.List;

/**
 * An edge of a polygon, or a whole circle, directed so that its primitive is on the left.
 *
 * @param ends a segment's start and end, which may be equal; none for a circle
 */
record DirectedEdge(Germ heading, List<Surd> ends, Box box) {
  static DirectedEdge between(RationalVector start, RationalVector end) {
    RationalVector normal =
        start.equals(end) ? RationalVector.unit(2, 0) : Surd.left(start.minus(end));
    StraightLine line = StraightLine.of(normal, normal.dot(start));
    List<Surd> ends = List.of(Surd.of(start), Surd.of(end));
    return new DirectedEdge(
        new Germ(line, Surd.leadingEntry(normal).signum() > 0),
        ends,
        ends.get(0).box().join(ends.get(1).box()));
  }

  static DirectedEdge around(Ellipsoid ellipse) {
    ExactBox bounds =
        ExactBox.around(
            ellipse.center(), i -> RationalInterval.sqrt(ellipse.shape().get(i).get(i)).upper());
    Box box = Surd.of(bounds.lower()).box().join(Surd.of(bounds.upper()).box());
    return new DirectedEdge(new Germ(Circle.of(ellipse), true), List.of(), box);
  }

  LineOrCircle curve() {
    return heading.curve();
  }

  /** Returns points that cut the edge into parts with two distinct ends. */
  List<Surd> landmarks() {
    return curve() instanceof Circle circle ? circle.sides() : ends;
  }

  /** Returns whether a point of the whole curve is on this part of it. */
  boolean spans(Surd point) {
    return ends.isEmpty()
        || curve().compare(point, ends.get(0)) * curve().compare(point, ends.get(1)) <= 0;
  }

  boolean startsAt(Surd point) {
    return !ends.isEmpty() && ends.get(0).equals(point);
  }

  boolean endsAt(Surd point) {
    return !ends.isEmpty() && ends.get(1).equals(point);
  }

  /** Returns whether the ray to the right from a point off this segment crosses it. */
  boolean crossesRayFrom(Surd point) {
    boolean startsAbove = ends.get(0).compare(point, 1) > 0;
    boolean endsAbove = ends.get(1).compare(point, 1) > 0;
    return startsAbove != endsAbove && curve().side(point) < 0;
  }
}
