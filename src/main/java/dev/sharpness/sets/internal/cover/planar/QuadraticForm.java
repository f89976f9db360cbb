package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Ellipsoid;
import java.util.List;

/**
 * The squared length (x + shear·y)² + stretch·y², in which all ellipses of one shape are circles.
 * That is how an affine image of polygons and discs is treated like the set it came from.
 */
record QuadraticForm(Rational shear, Rational stretch) {
  static final QuadraticForm EUCLIDEAN = new QuadraticForm(Rational.ZERO, Rational.ONE);

  /** Returns the form in which the ellipse is a circle. */
  static QuadraticForm of(Ellipsoid ellipse) {
    RationalVector first = ellipse.shape().get(0);
    Rational last = ellipse.shape().get(1).get(1);
    Rational shear = first.get(1).dividedBy(last).negate();
    return new QuadraticForm(shear, first.get(0).dividedBy(last).minus(shear.times(shear)));
  }

  /** Returns x + shear·y. */
  Rational sheared(RationalVector vector) {
    return vector.get(0).plus(shear.times(vector.get(1)));
  }

  /** Returns M·vector, where the squared length is vectorᵀ·M·vector. */
  RationalVector apply(RationalVector vector) {
    Rational x = sheared(vector);
    return RationalVector.of(List.of(x, shear.times(x).plus(stretch.times(vector.get(1)))));
  }

  Rational square(RationalVector vector) {
    return vector.dot(apply(vector));
  }

  /** Returns a bound on the length of a Euclidean unit vector, by Gershgorin's theorem. */
  Rational largestFactor() {
    Rational diagonal = Rational.ONE.max(shear.times(shear).plus(stretch));
    return RationalInterval.sqrt(diagonal.plus(shear.abs())).upper();
  }

  /** Returns a bound on the ratio of the longest to the shortest Euclidean unit vector. */
  double distortion() {
    Rational factor = largestFactor();
    return Enclosure.of(factor.times(factor)).dividedBy(Enclosure.sqrt(stretch)).upper();
  }
}
