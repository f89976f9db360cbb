package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.Optional;

/** Maximises gradient·v + ‖Wv‖² over the balls about zero of one norm, for one W. */
interface QuadraticOverBall {
  /** Up to this dimension a cube's 2^m corners are all tried. */
  int MAX_CUBE_DIMENSION = 20;

  /** Returns the maximum. The rounding of plain sums is the caller's to allow for. */
  SupportPoint over(double[] gradient, double radius);

  /** Returns by how much the method itself may have overstated a maximum. */
  default double error(SupportPoint found) {
    return 0;
  }

  /** Returns the method for a norm, if there is one better than search. */
  static Optional<QuadraticOverBall> of(LinearMap map, Norm norm, int dimension) {
    if (norm.equals(Norm.EUCLIDEAN)) {
      return Optional.of(new TrustRegion(map));
    }
    if (!norm.equals(Norm.INFINITY)) {
      return Optional.empty();
    }
    if (map.isAligned()) {
      return Optional.of((gradient, radius) -> outwardCorner(map, gradient, radius));
    }
    return dimension <= MAX_CUBE_DIMENSION
        ? Optional.of(new CubeCorners(map, dimension))
        : Optional.empty();
  }

  private static SupportPoint outwardCorner(LinearMap map, double[] gradient, double radius) {
    double[] corner = Doubles.times(radius, NormBall.of(Norm.INFINITY).extremeOnSphere(gradient));
    double[] image = map.times(corner);
    return new SupportPoint(Doubles.dot(gradient, corner) + Doubles.dot(image, image), corner);
  }
}
