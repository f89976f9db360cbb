package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.internal.cover.planar.CornerZone.Disc;
import dev.sharpness.sets.internal.cover.visibility.TurnedSimplex;
import dev.sharpness.sets.internal.cover.visibility.VisibleBall;
import dev.sharpness.sets.internal.cover.visibility.VisibleBalls;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Anchors for any plane set of polygons and discs that has no whisker and no cusp: the balls of
 * {@link Clearances}. They are smaller than a search would find, but always there.
 *
 * <p>The outline is rounded to so many digits that the smallest ball is within a quarter of them of
 * the largest coordinate. No step loses more than half the digits, so {@link #KEPT} covers all.
 */
final class BoundaryVisibleBalls implements VisibleBalls {
  private static final int FIRST_DIGITS = 48;

  /** The part of each radius that is used; the rest is the room for rounding. */
  private static final Rational KEPT = Rational.of(99, 100);

  private final Clearances clearances;
  private final QuadraticForm metric;
  private final MathContext digits;
  private final PlanarSet set;

  private BoundaryVisibleBalls(
      Clearances clearances, QuadraticForm metric, MathContext digits, PlanarSet set) {
    this.clearances = clearances;
    this.metric = metric;
    this.digits = digits;
    this.set = set;
  }

  static VisibleBalls of(List<Star> boundary, QuadraticForm metric, PlanarSet set) {
    for (int count = FIRST_DIGITS; ; count *= 2) {
      Budget.current().check();
      MathContext digits = new MathContext(count);
      Boundary outline = Boundary.of(boundary, metric, digits);
      BigDecimal resolution = outline.size().scaleByPowerOfTen(-count / 4);
      if (resolves(outline, resolution)) {
        Clearances clearances = new Clearances(outline, digits);
        if (clearances.smallestRadius().compareTo(resolution) > 0) {
          return new BoundaryVisibleBalls(clearances, metric, digits, set);
        }
      }
    }
  }

  /** Returns whether rounding has kept the two ends of each arc apart. */
  private static boolean resolves(Boundary outline, BigDecimal resolution) {
    return IntStream.range(0, outline.arcs().size())
        .filter(i -> !outline.circles().contains(i))
        .mapToObj(outline.arcs()::get)
        .allMatch(arc -> arc.start().minus(arc.end()).size().compareTo(resolution) > 0);
  }

  @Override
  public Optional<VisibleBall> at(RationalVector point) {
    if (!set.contains(point)) {
      return Optional.empty();
    }
    PlaneVector place = PlaneVector.of(Surd.of(point), metric, digits);
    for (CornerZone zone : clearances.zones()) {
      if (zone.contains(place)) {
        return zone.balls().stream()
            .map(this::anchor)
            .filter(
                anchor ->
                    zone.balls().size() == 1 || set.contains(TurnedSimplex.between(point, anchor)))
            .findFirst();
      }
    }
    return Optional.of(anchor(clearances.ballAround(place)));
  }

  private VisibleBall anchor(Disc ball) {
    return new VisibleBall(ball.center().toPoint(metric), euclidean(ball.radius()));
  }

  private Rational euclidean(BigDecimal radius) {
    return Rational.of(radius).times(KEPT).dividedBy(metric.largestFactor());
  }

  @Override
  public Rational smallestRadius() {
    return euclidean(clearances.smallestRadius());
  }

  /** A point and its zone's ball are both in the zone, so at most its diameter apart. */
  @Override
  public double largestReach() {
    double reach = 1;
    for (CornerZone zone : clearances.zones()) {
      for (Disc ball : zone.balls()) {
        reach = Math.max(reach, 2 * zone.radius().divide(ball.radius(), digits).doubleValue());
      }
    }
    return reach * metric.distortion() / KEPT.times(KEPT).toDouble();
  }
}
