package dev.sharpness.analysis.internal.convex;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What bounds Sharp(Δ) from above without a search, for a lone ellipsoid or p-ball.
 *
 * <p>A norm's ball of radius Δ lies in the Euclidean one of radius CΔ, so Sharp(Δ) is at most the
 * Euclidean Sharp(CΔ). By Blaschke's rolling theorem that is CΔ up to the least radius of
 * curvature, and for an ellipsoid it is known beyond. Where a search is slow, {@link
 * AlignedEllipsoid} and {@link InnerEllipsoids} are tried too.
 */
final class UpperBounds {
  /** Up to this dimension the search is quicker than the bounds that would replace it. */
  private static final int LOW_DIMENSION = 3;

  private final Shape form;
  private final Norm norm;
  private final Enclosure constant;
  private final Optional<Ellipsoid> ellipsoid;
  private final Optional<EllipsoidEngine> euclidean;

  UpperBounds(Shape form, Norm norm) {
    this.form = form;
    this.norm = norm;
    constant = norm.euclideanConstant(form.dimension());
    ellipsoid = ConvexShapes.asEllipsoid(form);
    euclidean = ellipsoid.map(EllipsoidEngine::new);
  }

  /** Returns a number that Sharp(Δ) is not above by the rolling ball; it may be infinite. */
  double byRolling(double delta) {
    double radius = constant.times(Enclosure.exactly(delta)).upper();
    if (form instanceof Ball ball && ball.norm().p() > 2 && radius <= curvatureRadius(ball)) {
      return radius;
    }
    return euclidean
        .filter(engine -> radius < EvaluatedDelta.last(engine.maxShrinkage()).lower())
        .map(engine -> engine.at(radius).distance().upper())
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** On the unit p-sphere the curvature is at most (p − 1)/‖x‖∞, and ‖x‖∞ ≥ m^(−1/p). */
  private static double curvatureRadius(Ball ball) {
    Enclosure root =
        ball.norm().length(RationalVector.generate(ball.dimension(), i -> Rational.ONE));
    Enclosure power = Enclosure.exactly(Math.nextUp(ball.norm().p())).minus(Enclosure.exactly(1));
    return Enclosure.of(ball.radius()).dividedBy(power.times(root)).lower();
  }

  /**
   * Returns a number that Sharp(Δ) is not above by the ellipsoid's axes; it may be infinite.
   *
   * @param deep gives a point that is Δ deep, near the worst one's projection
   */
  double byAxes(double delta, double enough, Supplier<RationalVector> deep) {
    if (ellipsoid.isEmpty() || form.dimension() <= LOW_DIMENSION) {
      return Double.POSITIVE_INFINITY;
    }
    InnerEllipsoids inner = new InnerEllipsoids(ellipsoid.get(), norm);
    double bound = inner.bySegment(deep.get().minus(ellipsoid.get().center()));
    if (bound <= enough) {
      return bound;
    }
    return Math.min(
        bound,
        ellipsoid
            .filter(any -> norm.equals(Norm.INFINITY))
            .flatMap(AlignedEllipsoid::of)
            .map(aligned -> aligned.upper(delta, enough))
            .orElseGet(() -> inner.byShorterAxes(delta)));
  }
}
