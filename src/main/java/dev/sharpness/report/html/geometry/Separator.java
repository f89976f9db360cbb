package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import java.util.Optional;

/** A convex body, known by the half-spaces that support it. */
interface Separator {
  /**
   * Returns a half-space that holds the body and touches it on the point's side, if that is
   * outside.
   */
  Optional<HalfSpace> facing(RationalVector point);

  static Separator of(Shape convex) {
    return convex instanceof Ball ball
        ? point -> facing(ball, point)
        : ConvexBody.of(convex).orElseThrow()::separate;
  }

  /** Uses the norm's gradient, which finds a polyhedral ball's facets without listing them. */
  private static Optional<HalfSpace> facing(Ball ball, RationalVector point) {
    double[] spoke = point.minus(ball.center()).toDoubles();
    Norm norm = ball.norm();
    if (norm.length(spoke) <= ball.radius().toDouble()) {
      return Optional.empty();
    }
    double largest = Doubles.maxAbs(spoke);
    double[] gradient = new double[spoke.length];
    for (int i = 0; i < spoke.length; i++) {
      boolean leads = Math.abs(spoke[i]) == largest;
      double weight = leads ? 1 : Math.pow(Math.abs(spoke[i]) / largest, norm.p() - 1);
      gradient[i] = Math.copySign(weight, spoke[i]);
      if (leads && norm.equals(Norm.INFINITY)) {
        break;
      }
    }
    RationalVector normal = RationalVector.ofBinary(gradient);
    Rational reach = ball.radius().times(Rational.ofBinary(norm.dual().length(gradient)));
    return Optional.of(HalfSpace.of(normal, normal.dot(ball.center()).plus(reach)));
  }
}
