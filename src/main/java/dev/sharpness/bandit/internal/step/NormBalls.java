package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Recognises the bodies that are a norm's unit ball under an invertible affine map. */
final class NormBalls {
  private NormBalls() {}

  /** Returns a ball, an ellipsoid or an invertible image of a ball as a {@link BallConstraint}. */
  static Optional<BallConstraint> of(Shape convex) {
    if (convex instanceof Ball ball) {
      return of(Matrices.identity(ball.dimension()), ball.center(), ball);
    }
    if (convex instanceof AffineImage image && image.source() instanceof Ball ball) {
      RationalVector center = Matrices.apply(image.matrix(), ball.center()).plus(image.offset());
      return Matrices.inverse(image.matrix()).flatMap(inverse -> of(inverse, center, ball));
    }
    if (convex instanceof Ellipsoid ellipsoid) {
      return Matrices.inverse(ellipsoid.shape())
          .map(
              form ->
                  new BallConstraint(root(form), ellipsoid.center().toDoubles(), Norm.EUCLIDEAN));
    }
    return Optional.empty();
  }

  private static Optional<BallConstraint> of(
      List<RationalVector> map, RationalVector center, Ball ball) {
    Rational factor = Rational.ONE.dividedBy(ball.radius());
    double[][] matrix =
        map.stream().map(row -> row.times(factor).toDoubles()).toArray(double[][]::new);
    return Optional.of(new BallConstraint(matrix, center.toDoubles(), ball.norm()));
  }

  /**
   * Returns the Cholesky factor M with MᵀM equal to a positive definite form. The elimination is
   * exact, so a needle of an ellipsoid keeps its shape.
   */
  private static double[][] root(List<RationalVector> form) {
    List<RationalVector> rows = new ArrayList<>(form);
    double[][] root = new double[rows.size()][];
    for (int i = 0; i < root.length; i++) {
      Rational pivot = rows.get(i).get(i);
      RationalVector unit = rows.get(i).times(Rational.ONE.dividedBy(pivot));
      root[i] = Doubles.times(Enclosure.sqrt(pivot).value(), unit.toDoubles());
      for (int j = i + 1; j < root.length; j++) {
        rows.set(j, rows.get(j).minus(unit.times(rows.get(j).get(i))));
      }
    }
    return root;
  }
}
