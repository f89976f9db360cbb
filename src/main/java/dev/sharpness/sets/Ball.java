package dev.sharpness.sets;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Numerals;

/** The points within {@code radius} of {@code center} in a p-norm. */
public record Ball(RationalVector center, Rational radius, Norm norm) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if the radius is negative
   */
  public Ball {
    Dimensions.requirePositive(center.dimension());
    if (radius.signum() < 0) {
      throw new IllegalArgumentException(
          "expected a radius of 0 or more, found " + Numerals.of(radius));
    }
  }

  /**
   * Returns the Euclidean ball.
   *
   * @throws IllegalArgumentException if the radius is negative
   */
  public static Ball of(double[] center, double radius) {
    return of(center, radius, Norm.EUCLIDEAN);
  }

  /**
   * Returns the ball of a norm.
   *
   * @throws IllegalArgumentException if the radius is negative
   */
  public static Ball of(double[] center, double radius, Norm norm) {
    return new Ball(RationalVector.of(center), Rational.of(radius), norm);
  }

  @Override
  public int dimension() {
    return center.dimension();
  }
}
