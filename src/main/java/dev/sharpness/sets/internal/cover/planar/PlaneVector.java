package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** A plane vector whose arithmetic keeps a chosen number of digits. */
record PlaneVector(BigDecimal x, BigDecimal y, MathContext digits) {
  /** Returns the coordinates of a point in which the form is the Euclidean one. */
  static PlaneVector of(Surd point, QuadraticForm form, MathContext digits) {
    BigDecimal root = root(point.radicand(), digits);
    BigDecimal x =
        decimal(form.sheared(point.base()), digits)
            .add(root.multiply(decimal(form.sheared(point.lean()), digits)), digits);
    BigDecimal y =
        decimal(point.base().get(1), digits)
            .add(root.multiply(decimal(point.lean().get(1), digits)), digits);
    return new PlaneVector(x, y.multiply(root(form.stretch(), digits), digits), digits);
  }

  static BigDecimal root(Rational square, MathContext digits) {
    return decimal(square, digits).sqrt(digits);
  }

  private static BigDecimal decimal(Rational number, MathContext digits) {
    return new BigDecimal(number.numerator()).divide(new BigDecimal(number.denominator()), digits);
  }

  /** Undoes {@link #of}, up to rounding. */
  RationalVector toPoint(QuadraticForm form) {
    Rational height = Rational.of(y.divide(root(form.stretch(), digits), digits));
    return RationalVector.of(List.of(Rational.of(x).minus(form.shear().times(height)), height));
  }

  PlaneVector plus(PlaneVector other) {
    return new PlaneVector(x.add(other.x, digits), y.add(other.y, digits), digits);
  }

  PlaneVector minus(PlaneVector other) {
    return plus(other.negate());
  }

  PlaneVector negate() {
    return new PlaneVector(x.negate(), y.negate(), digits);
  }

  PlaneVector times(BigDecimal factor) {
    return new PlaneVector(x.multiply(factor, digits), y.multiply(factor, digits), digits);
  }

  PlaneVector left() {
    return new PlaneVector(y.negate(), x, digits);
  }

  BigDecimal dot(PlaneVector other) {
    return x.multiply(other.x).add(y.multiply(other.y), digits);
  }

  BigDecimal squaredDistance(PlaneVector other) {
    PlaneVector step = minus(other);
    return step.dot(step);
  }

  BigDecimal length() {
    return dot(this).sqrt(digits);
  }

  /** Returns the vector at length 1; the zero vector becomes the x axis. */
  PlaneVector unit() {
    BigDecimal length = length();
    return length.signum() == 0
        ? new PlaneVector(BigDecimal.ONE, BigDecimal.ZERO, digits)
        : times(BigDecimal.ONE.divide(length, digits));
  }

  /** Returns the larger absolute coordinate. */
  BigDecimal size() {
    return x.abs().max(y.abs());
  }
}
