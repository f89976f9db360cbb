package dev.sharpness.sets.internal.core;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Ldl;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The image of a p-ball under an invertible affine map, exactly: Σ weightᵢ·|rowᵢ·(x − center)|^p ≤
 * 1. Weights other than 1 occur only for p = 2, where they keep an ellipsoid's factor rational.
 */
public record AffineBall(
    RationalVector center, List<RationalVector> rows, List<Rational> weights, Norm norm) {
  /** Recognises a ball of positive radius, an invertible image of one, or an ellipsoid. */
  public static Optional<AffineBall> of(Shape form) {
    if (form instanceof Ellipsoid ellipsoid) {
      Ldl factors = Ldl.of(ellipsoid.shape());
      List<Rational> weights = factors.pivots().stream().map(Rational.ONE::dividedBy).toList();
      return Optional.of(
          new AffineBall(ellipsoid.center(), factors.rows(), weights, Norm.EUCLIDEAN));
    }
    if (form instanceof AffineImage image && image.source() instanceof Ball ball) {
      RationalVector center = Matrices.apply(image.matrix(), ball.center()).plus(image.offset());
      return Matrices.inverse(image.matrix()).flatMap(inverse -> of(center, inverse, ball));
    }
    return form instanceof Ball ball
        ? of(ball.center(), Matrices.identity(ball.dimension()), ball)
        : Optional.empty();
  }

  private static Optional<AffineBall> of(
      RationalVector center, List<RationalVector> inverse, Ball ball) {
    if (ball.radius().signum() == 0) {
      return Optional.empty();
    }
    Rational scale = Rational.ONE.dividedBy(ball.radius());
    List<RationalVector> rows = inverse.stream().map(row -> row.times(scale)).toList();
    return Optional.of(
        new AffineBall(center, rows, Collections.nCopies(rows.size(), Rational.ONE), ball.norm()));
  }

  /** Returns the same set in a frame's local coordinates. */
  public AffineBall in(Frame frame) {
    Rational unit = frame.unit();
    return new AffineBall(
        frame.toLocal(center), rows.stream().map(row -> row.times(unit)).toList(), weights, norm);
  }

  /** Returns the W of ‖W(x − center)‖ₚ ≤ 1. Each entry is right to three roundings. */
  public double[][] matrix() {
    double[][] matrix = new double[rows.size()][];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = Doubles.times(Enclosure.sqrt(weights.get(i)).value(), rows.get(i).toDoubles());
    }
    return matrix;
  }
}
