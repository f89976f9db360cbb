package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** A plane vector whose arithmetic keeps a chosen number of digits. */
record Vector(BigDecimal x, BigDecimal y, MathContext digits) {
  /** Returns the coordinates of a point in which the metric is the Euclidean one. */
  static Vector of(Surd point, Metric metric, MathContext digits) {
    BigDecimal root = root(point.radicand(), digits);
    BigDecimal x =
        decimal(metric.sheared(point.base()), digits)
            .add(root.multiply(decimal(metric.sheared(point.lean()), digits)), digits);
    BigDecimal y =
        decimal(point.base().get(1), digits)
            .add(root.multiply(decimal(point.lean().get(1), digits)), digits);
    return new Vector(x, y.multiply(root(metric.stretch(), digits), digits), digits);
  }

  static BigDecimal root(Rational square, MathContext digits) {
    return decimal(square, digits).sqrt(digits);
  }

  private static BigDecimal decimal(Rational number, MathContext digits) {
    return new BigDecimal(number.numerator()).divide(new BigDecimal(number.denominator()), digits);
  }

  /** Undoes {@link #of}, up to rounding. */
  RationalVector toPoint(Metric metric) {
    Rational height = Rational.of(y.divide(root(metric.stretch(), digits), digits));
    return RationalVector.of(List.of(Rational.of(x).minus(metric.shear().times(height)), height));
  }

  Vector plus(Vector other) {
    return new Vector(x.add(other.x, digits), y.add(other.y, digits), digits);
  }

  Vector minus(Vector other) {
    return plus(other.negate());
  }

  Vector negate() {
    return new Vector(x.negate(), y.negate(), digits);
  }

  Vector times(BigDecimal factor) {
    return new Vector(x.multiply(factor, digits), y.multiply(factor, digits), digits);
  }

  Vector left() {
    return new Vector(y.negate(), x, digits);
  }

  BigDecimal dot(Vector other) {
    return x.multiply(other.x).add(y.multiply(other.y), digits);
  }

  BigDecimal squaredDistance(Vector other) {
    Vector step = minus(other);
    return step.dot(step);
  }

  BigDecimal length() {
    return dot(this).sqrt(digits);
  }

  /** Returns the vector at length 1; the zero vector becomes the x axis. */
  Vector unit() {
    BigDecimal length = length();
    return length.signum() == 0
        ? new Vector(BigDecimal.ONE, BigDecimal.ZERO, digits)
        : times(BigDecimal.ONE.divide(length, digits));
  }

  /** Returns the larger absolute coordinate. */
  BigDecimal size() {
    return x.abs().max(y.abs());
  }
}
