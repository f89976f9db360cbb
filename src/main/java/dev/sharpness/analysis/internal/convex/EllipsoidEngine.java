package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.internal.oracle.SemiAxis;
import java.util.List;

/**
 * An ellipsoid in the Euclidean norm, in closed form. With a and b its longest and shortest
 * semi-axes, H = b and Sharp(Δ)² = Δ² + max(0, √(a² − b²) − a·√(1 − Δ²/b²))².
 *
 * <p>Each point of the surface lies on a largest ball whose centre is on the medial axis. If that
 * ball's radius is at least Δ, the point loses Δ. Otherwise scale the centre towards the
 * ellipsoid's own until it is Δ deep: the distance to it is largest, and is the least possible, at
 * the tip of the longest axis.
 */
public final class EllipsoidEngine implements Engine {
  private static final Enclosure ONE = Enclosure.exactly(1);

  private final RationalVector center;
  private final SemiAxis longest;
  private final Enclosure shortest;

  public EllipsoidEngine(Ellipsoid ellipsoid) {
    center = ellipsoid.center();
    longest = SemiAxis.longest(ellipsoid.shape());
    shortest = SemiAxis.shortest(ellipsoid.shape()).length();
  }

  @Override
  public Enclosure maxShrinkage() {
    return shortest;
  }

  @Override
  public RationalVector center() {
    return center;
  }

  @Override
  public Sharpness at(double delta) {
    Enclosure fraction = Enclosure.exactly(delta).dividedBy(shortest).min(EvaluatedDelta.last(ONE));
    Enclosure distance = EvaluatedDelta.clamped(delta, shortest).times(ratio(fraction));
    RationalVector direction = RationalVector.ofBinary(longest.direction());
    double tip = longest.length().lower();
    return new Sharpness(
        delta,
        distance,
        center.plus(direction.times(Rational.ofBinary(tip))),
        center.plus(direction.times(Rational.ofBinary(tip - distance.value()))),
        List.of());
  }

  /** Returns Sharp(Δ)/Δ at Δ = fraction·b. */
  private Enclosure ratio(Enclosure fraction) {
    Enclosure aspect = longest.length().dividedBy(shortest);
    if (fraction.times(aspect).upper() <= 1) {
      return ONE;
    }
    // The difference of the two roots, as a quotient that does not cancel.
    Enclosure focus = aspect.minus(ONE).sqrt().times(aspect.plus(ONE).sqrt());
    Enclosure rest = aspect.times(ONE.minus(fraction).times(ONE.plus(fraction)).sqrt());
    Enclosure reach = fraction.times(aspect);
    Enclosure overhang =
        reach
            .minus(ONE)
            .max(Enclosure.exactly(0))
            .times(reach.plus(ONE).dividedBy(focus.plus(rest)));
    Enclosure along = overhang.dividedBy(fraction);
    return ONE.plus(along.times(along)).sqrt().min(aspect).max(ONE);
  }

  @Override
  public Enclosure slope() {
    return ratio(EvaluatedDelta.last(ONE));
  }

  /** Returns the longest semi-axis. */
  Enclosure circumradius() {
    return longest.length();
  }
}
