package dev.sharpness.sets.internal.distance;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.Optional;

/**
 * A compact convex set in local floating-point coordinates, known by its support point in each
 * direction.
 */
public interface SupportOracle {
  /** Returns a point of the set where direction·x is largest. */
  double[] extreme(double[] direction);

  /** Returns the one of some points where direction·x is largest. */
  static double[] extreme(double[][] points, double[] direction) {
    double[] best = points[0];
    double largest = Double.NEGATIVE_INFINITY;
    for (double[] point : points) {
      double value = Doubles.dot(direction, point);
      if (value > largest) {
        best = point;
        largest = value;
      }
    }
    return best;
  }

  /** Returns the largest direction·x over the set. */
  default double support(double[] direction) {
    return Doubles.dot(direction, extreme(direction));
  }

  /** Returns the largest direction·x exactly, or a little more, where that can be had. */
  default Optional<Rational> exactSupport(RationalVector direction) {
    return Optional.empty();
  }

  /** Returns the distance from a point to the set. */
  default Separation separate(double[] point, NormBall ball) {
    return ball.norm().p() == 2
        ? EuclideanDistance.of(point, this)
        : NormDistance.of(point, this, ball);
  }
}
