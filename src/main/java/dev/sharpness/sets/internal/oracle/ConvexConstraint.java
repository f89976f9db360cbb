package dev.sharpness.sets.internal.oracle;

import dev.sharpness.sets.Norm;
import java.util.Optional;

/** A convex constraint φ(z) ≤ 0, in the floating-point coordinates of a {@code Frame}. */
public interface ConvexConstraint {
  OracleAnswer read(double[] z);

  /** Returns a bound on how fast φ changes, per unit of a norm. */
  double lipschitz(Norm norm);

  /** Returns roughly where direction·z is largest under this constraint alone, if that is known. */
  default Optional<double[]> maximizer(double[] direction) {
    return Optional.empty();
  }

  /** Returns the way to find the largest φ over a ball of the norm, in this dimension. */
  default MaxOverBall maxOverBall(Norm norm, int dimension) {
    return MaximaOverBalls.general(this, norm, dimension);
  }
}
