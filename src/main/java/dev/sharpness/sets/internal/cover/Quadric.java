package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.util.List;
import java.util.Optional;

/**
 * The function (x − center)ᵀ·matrix·(x − center) − 1 of an ellipsoid, exactly.
 *
 * @param inverse the inverse of the matrix: the ellipsoid's shape
 */
record Quadric(RationalVector center, List<RationalVector> matrix, List<RationalVector> inverse) {
  /**
   * Returns the quadric of a convex set in normal form, if that is an ellipsoid or a round ball.
   */
  static Optional<Quadric> of(Shape form) {
    return ConvexShapes.asEllipsoid(form)
        .flatMap(e -> Matrices.inverse(e.shape()).map(m -> new Quadric(e.center(), m, e.shape())));
  }

  Rational value(RationalVector point) {
    return square(point.minus(center)).minus(Rational.ONE);
  }

  /** Returns half the gradient. */
  RationalVector normal(RationalVector point) {
    return Matrices.apply(matrix, point.minus(center));
  }

  /** Returns directionᵀ·matrix·direction. */
  Rational square(RationalVector direction) {
    return direction.dot(Matrices.apply(matrix, direction));
  }

  /** Returns the plane that holds the common points of two ellipsoids of the same proportions. */
  Optional<HalfSpace> radicalPlane(Quadric other) {
    Rational ratio = matrix.get(0).get(0).dividedBy(other.matrix.get(0).get(0));
    if (!matrix.equals(other.matrix.stream().map(row -> row.times(ratio)).toList())) {
      return Optional.empty();
    }
    RationalVector origin = RationalVector.zero(center.dimension());
    RationalVector half = normal(origin).minus(other.normal(origin).times(ratio));
    return Optional.of(
        HalfSpace.of(half.plus(half), other.value(origin).times(ratio).minus(value(origin))));
  }

  /** Returns where the line through the centre meets the surface, if those points are rational. */
  List<RationalVector> poles(RationalVector direction) {
    RationalInterval length = RationalInterval.sqrt(square(direction));
    if (direction.isZero() || !length.isExact()) {
      return List.of();
    }
    RationalVector arm = direction.times(Rational.ONE.dividedBy(length.lower()));
    return List.of(center.plus(arm), center.minus(arm));
  }
}
