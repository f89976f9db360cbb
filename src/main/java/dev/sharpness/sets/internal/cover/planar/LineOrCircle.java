package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ellipsoid;
import java.util.List;

/**
 * A whole line or circle: the zeros of a function g. Going forward along it, g is negative on the
 * left, so a circle runs counter-clockwise. Equal curves are equal records.
 */
sealed interface LineOrCircle {
  /** Returns the sign of g. */
  int side(Surd point);

  /** Returns the forward direction at a point of the curve. */
  Surd tangent(Surd point);

  /** Returns the square of the curvature. */
  Rational bend();

  /** Compares two of the curve's points in forward order; a circle starts at its bottom. */
  int compare(Surd first, Surd second);

  /** Returns the points where two curves cross or touch; a curve has none with itself. */
  static List<Surd> meet(LineOrCircle first, LineOrCircle second) {
    if (first instanceof Circle circle) {
      return second instanceof Circle other
          ? circle.meet(other)
          : circle.meet((StraightLine) second);
    }
    return second instanceof StraightLine other
        ? ((StraightLine) first).meet(other)
        : meet(second, first);
  }

  /** The line with g = normal·x − offset, scaled so that the normal's leading entry is 1. */
  record StraightLine(RationalVector normal, Rational offset) implements LineOrCircle {
    static StraightLine of(RationalVector normal, Rational offset) {
      Rational scale = Rational.ONE.dividedBy(Surd.leadingEntry(normal));
      return new StraightLine(normal.times(scale), offset.times(scale));
    }

    @Override
    public int side(Surd point) {
      return Surd.sign(
          normal.dot(point.base()).minus(offset), normal.dot(point.lean()), point.radicand());
    }

    @Override
    public Surd tangent(Surd point) {
      return new Surd(Surd.left(normal), RationalVector.zero(2), point.radicand());
    }

    @Override
    public Rational bend() {
      return Rational.ZERO;
    }

    @Override
    public int compare(Surd first, Surd second) {
      return normal.get(0).signum() != 0 ? first.compare(second, 1) : second.compare(first, 0);
    }

    /** Returns the point of the line that is reached from {@code start} along a direction. */
    RationalVector hit(RationalVector start, RationalVector direction) {
      return start.plus(
          direction.times(offset.minus(normal.dot(start)).dividedBy(normal.dot(direction))));
    }

    private List<Surd> meet(StraightLine other) {
      return normal.equals(other.normal)
          ? List.of()
          : List.of(Surd.of(other.hit(hit(RationalVector.zero(2), normal), Surd.left(normal))));
    }
  }

  /** The circle with g = |x − center|² − squaredRadius, in the {@link QuadraticForm}. */
  record Circle(RationalVector center, Rational squaredRadius, QuadraticForm form)
      implements LineOrCircle {
    static Circle of(Ellipsoid ellipse) {
      QuadraticForm form = QuadraticForm.of(ellipse);
      Rational squaredHeight = ellipse.shape().get(1).get(1);
      return new Circle(ellipse.center(), form.stretch().times(squaredHeight), form);
    }

    @Override
    public int side(Surd point) {
      RationalVector arm = point.base().minus(center);
      Rational mixed = arm.dot(form.apply(point.lean()));
      Rational squares = form.square(arm).plus(point.radicand().times(form.square(point.lean())));
      return Surd.sign(squares.minus(squaredRadius), mixed.plus(mixed), point.radicand());
    }

    @Override
    public Surd tangent(Surd point) {
      RationalVector arm = point.base().minus(center);
      return new Surd(form.apply(arm), form.apply(point.lean()), point.radicand()).left();
    }

    @Override
    public Rational bend() {
      return Rational.ONE.dividedBy(squaredRadius);
    }

    @Override
    public int compare(Surd first, Surd second) {
      boolean rising = rises(first);
      if (rising != rises(second)) {
        return rising ? -1 : 1;
      }
      return rising ? first.compare(second, 1) : second.compare(first, 1);
    }

    private boolean rises(Surd point) {
      Surd tangent = tangent(point);
      return tangent.sign(1) != 0 ? tangent.sign(1) > 0 : tangent.sign(0) > 0;
    }

    /** Returns the two points at the height of the centre. */
    List<Surd> sides() {
      return meet(new StraightLine(RationalVector.unit(2, 1), center.get(1)));
    }

    private List<Surd> meet(StraightLine line) {
      RationalVector along = Surd.left(line.normal());
      RationalVector middle = line.hit(center, Surd.left(form.apply(along)));
      Rational rest = squaredRadius.minus(form.square(middle.minus(center)));
      if (rest.signum() <= 0) {
        return rest.signum() == 0 ? List.of(Surd.of(middle)) : List.of();
      }
      Rational radicand = rest.dividedBy(form.square(along));
      return List.of(Surd.of(middle, along, radicand), Surd.of(middle, along.negate(), radicand));
    }

    /** Two circles meet on their radical line, where their functions are equal. */
    private List<Surd> meet(Circle other) {
      RationalVector half = form.apply(other.center.minus(center));
      return half.isZero()
          ? List.of()
          : meet(StraightLine.of(half.plus(half), other.atOrigin().minus(atOrigin())));
    }

    private Rational atOrigin() {
      return form.square(center).minus(squaredRadius);
    }
  }
}
