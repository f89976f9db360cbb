package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.IntegerVector;

/**
 * The upper ends for a body whose vertices are not known. Every such bound enters here. Each is
 * proved, in the user's units, and may be infinite; it may take the thread's whole budget, and does
 * not throw when that is spent.
 */
final class Ceilings {
  private final ShrunkPolytope shrunk;

  Ceilings(ShrunkPolytope shrunk) {
    this.shrunk = shrunk;
  }

  /**
   * Bounds Sharp(Δ) for a Δ below H. No point is farther from D_Δ than Δ/H of its way to the
   * centre.
   *
   * @param attained a loss that some point has, so that no bound can be lower
   */
  double loss(Rational delta, double attained) {
    double reach = shrunk.body().extents().farthestFrom(IntegerVector.point(shrunk.center()));
    double fraction = Enclosure.of(delta.dividedBy(shrunk.maxShrinkage().lower())).upper();
    return Math.max(attained, Math.nextUp(reach * fraction));
  }

  /**
   * Bounds the diameter, by the diagonal of the bounding box.
   *
   * @param attained a distance that two points have, so that no bound can be lower
   */
  static double diameter(Polyhedron body, double attained) {
    return Math.max(attained, body.extents().diagonal());
  }
}
