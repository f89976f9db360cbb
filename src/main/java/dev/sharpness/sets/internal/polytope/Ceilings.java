package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.internal.relaxation.DistanceBound;
import dev.sharpness.sets.internal.relaxation.RelaxedPolytope;
import java.util.HashMap;
import java.util.Map;

/**
 * The upper ends for a body whose vertices are not known. Every such bound enters here. Each is
 * proved, in the user's units, and may be infinite; it may take the thread's whole budget, and does
 * not throw when that is spent.
 */
final class Ceilings {
  /**
   * A move's errors are relative to the whole body, and would swamp the loss at a smaller part of H
   * than this. There the bound at this part is scaled down.
   */
  private static final Rational LEAST_RELAXED = Rational.of(1, 32);

  private final ShrunkPolytope shrunk;
  private final RelaxedPolytope relaxed;
  private final Map<Rational, DistanceBound> bounds = new HashMap<>();

  Ceilings(ShrunkPolytope shrunk) {
    this.shrunk = shrunk;
    relaxed = relax(shrunk.body());
  }

  /**
   * Bounds Sharp(Δ) for a Δ below H. No point is farther from D_Δ than Δ/H of its way to the
   * centre, and a relaxation improves on that.
   *
   * @param attained a loss that some point has, so that no bound can be lower
   */
  double loss(Rational delta, double attained) {
    Rational radius = shrunk.maxShrinkage().lower();
    double reach = shrunk.body().extents().farthestFrom(IntegerVector.point(shrunk.center()));
    double boxed = Math.nextUp(reach * Enclosure.of(delta.dividedBy(radius)).upper());
    Rational larger = delta.max(radius.times(LEAST_RELAXED));
    double scale = Enclosure.of(delta.dividedBy(larger)).upper();
    double upper = boxed;
    if (hasGap(attained, boxed)) {
      upper = Math.nextUp(scale * tighten(lossBound(larger), attained / scale));
    }
    return Math.max(attained, Math.min(boxed, upper));
  }

  /** Returns the bound on Sharp(Δ), as far as it has been tightened. */
  DistanceBound lossBound(Rational delta) {
    return bounds.computeIfAbsent(
        delta, key -> relaxed.distanceTo(shrunk.innerRows(delta), inside(delta)));
  }

  /** Returns a point strictly inside D_Δ. The centre may lie on a row that no error moves. */
  private RationalVector inside(Rational delta) {
    RationalVector center = shrunk.center();
    if (shrunk.alpha().stream().allMatch(margin -> margin.upper().signum() > 0)) {
      return center;
    }
    Rational room = Rational.ONE.minus(delta.dividedBy(shrunk.maxShrinkage().lower()));
    RationalVector inwards = shrunk.body().frame().origin().toPoint().minus(center);
    return center.plus(inwards.times(room.dividedBy(Rational.of(2))));
  }

  /**
   * Bounds the diameter, by the diagonal of the bounding box or by a relaxation.
   *
   * @param attained a distance that two points have, so that no bound can be lower
   */
  static double diameter(Polyhedron body, double attained) {
    double boxed = body.extents().diagonal();
    double upper = hasGap(attained, boxed) ? tighten(relax(body).diameter(), attained) : boxed;
    return Math.max(attained, Math.min(boxed, upper));
  }

  static RelaxedPolytope relax(Polyhedron body) {
    return new RelaxedPolytope(body.rows(), body.frame().origin(), body.frame().exponent());
  }

  private static boolean hasGap(double attained, double upper) {
    return attained > 0 && upper > attained * (1 + Doubles.TARGET_WIDTH);
  }

  /** Splitting need not end, so it has a time limit even where the caller has none. */
  private static double tighten(DistanceBound bound, double attained) {
    Budget budget = Budget.current();
    return (Double.isFinite(budget.secondsLeft())
            ? budget
            : budget.atMost(TimePolicy.DEFAULT_LIMIT))
        .call(() -> bound.tighten(attained * (1 + Doubles.TARGET_WIDTH / 2)));
  }
}
