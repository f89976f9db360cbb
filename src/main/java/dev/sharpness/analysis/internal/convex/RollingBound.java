package dev.sharpness.analysis.internal.convex;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.util.Optional;

/**
 * What a smooth body's curvature says about its sharpness. A norm's ball of radius Δ lies in the
 * Euclidean one of radius CΔ, so Sharp(Δ) is at most the Euclidean Sharp(CΔ). By Blaschke's rolling
 * theorem that is CΔ up to the least radius of curvature, and for an ellipsoid it is known beyond.
 */
final class RollingBound {
  private final Enclosure constant;
  private final Optional<EllipsoidEngine> ellipsoid;

  /** No radius of curvature is smaller. */
  private final double curvatureRadius;

  RollingBound(Shape form, Enclosure constant) {
    this.constant = constant;
    ellipsoid = ConvexShapes.asEllipsoid(form).map(EllipsoidEngine::new);
    curvatureRadius = form instanceof Ball ball && ball.norm().p() > 2 ? curvatureRadius(ball) : 0;
  }

  /** On the unit p-sphere the curvature is at most (p − 1)/‖x‖∞, and ‖x‖∞ ≥ m^(−1/p). */
  private static double curvatureRadius(Ball ball) {
    Enclosure root =
        ball.norm().length(RationalVector.generate(ball.dimension(), i -> Rational.ONE));
    Enclosure power = Enclosure.exactly(Math.nextUp(ball.norm().p())).minus(Enclosure.exactly(1));
    return Enclosure.of(ball.radius()).dividedBy(power.times(root)).lower();
  }

  /** Returns a number that Sharp(Δ)/Δ is not above; infinite if nothing is known. */
  double ratio(Enclosure delta) {
    double radius = constant.times(delta).upper();
    if (radius <= curvatureRadius) {
      return constant.upper();
    }
    return ellipsoid
        .filter(engine -> radius < Shrinkage.last(engine.maxShrinkage()).lower())
        .map(engine -> engine.at(radius).distance().dividedBy(delta).upper())
        .orElse(Double.POSITIVE_INFINITY);
  }
}
