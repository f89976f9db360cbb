package dev.sharpness.sets;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;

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
      throw new IllegalArgumentException("expected a radius of 0 or more, found " + radius);
    }
  }

  /** Returns the Euclidean ball. */
  public static Ball of(double[] center, double radius) {
    return new Ball(RationalVector.of(center), Rational.of(radius), Norm.EUCLIDEAN);
  }

  @Override
  public int dimension() {
    return center.dimension();
  }
}
