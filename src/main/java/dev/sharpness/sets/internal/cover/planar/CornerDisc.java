package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.sets.internal.cover.planar.Boundary.Corner;
import dev.sharpness.sets.internal.cover.planar.Boundary.Opening;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * A disc around a corner that meets no other part of the boundary, with a ball for each sector of
 * the set in it. A reflex opening counts as two sectors.
 *
 * <p>In a corner disc of radius s, put the ball's centre on the bisector of a sector of angle 2φ,
 * at the distance t = s/(1 + sin φ). It is t·sin φ from both tangents at the corner, and with sides
 * of curvature at most κ, at least t·sin φ − κ(ts + s²/2) inside every tangent in the corner disc.
 * So a segment from the sector to a ball of that radius cannot cross a side outwards.
 */
record CornerDisc(PlaneVector point, BigDecimal radius, List<Disc> balls) {
  /** A ball, in the coordinates of {@link PlaneVector}. */
  record Disc(PlaneVector center, BigDecimal radius) {}

  private record Sector(PlaneVector bisector, BigDecimal sine) {}

  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** With κs at most this fraction of sin φ, the curvature takes at most half the ball's radius. */
  private static final BigDecimal BEND_SHARE = new BigDecimal("0.25");

  /** Takes the distance from the corner to the other corners, and to the arcs that miss it. */
  static CornerDisc of(Corner corner, List<Arc> arcs, BigDecimal clearance) {
    PlaneVector point = corner.point();
    MathContext digits = point.digits();
    List<Sector> sectors = new ArrayList<>();
    BigDecimal bend = BigDecimal.ZERO;
    for (Opening opening : corner.openings()) {
      Arc leaving = arcs.get(opening.leaving());
      Arc arriving = arcs.get(opening.arriving());
      bend = bend.max(leaving.curvature().abs()).max(arriving.curvature().abs());
      PlaneVector first = leaving.tangent(point);
      PlaneVector last = arriving.tangent(point).negate();
      if (opening.reflex()) {
        PlaneVector middle = sector(last, first).bisector().negate();
        sectors.addAll(List.of(sector(first, middle), sector(middle, last)));
      } else {
        sectors.add(sector(first, last));
      }
    }
    BigDecimal s = clearance.multiply(HALF);
    for (Sector sector : bend.signum() > 0 ? sectors : List.<Sector>of()) {
      s = s.min(sector.sine().multiply(BEND_SHARE).divide(bend, digits));
    }
    List<Disc> balls = new ArrayList<>();
    for (Sector sector : sectors) {
      BigDecimal t = s.divide(BigDecimal.ONE.add(sector.sine()), digits);
      BigDecimal loss = bend.multiply(s).multiply(t.add(s.multiply(HALF)));
      BigDecimal radius = t.multiply(sector.sine()).subtract(loss, digits);
      balls.add(new Disc(point.plus(sector.bisector().times(t)), radius));
    }
    return new CornerDisc(point, s, balls);
  }

  /** Returns the sector counter-clockwise between two unit vectors, at most π apart. */
  private static Sector sector(PlaneVector first, PlaneVector last) {
    PlaneVector across = first.minus(last);
    PlaneVector bisector = first.dot(last).signum() > 0 ? first.plus(last) : across.left();
    return new Sector(bisector.unit(), across.length().multiply(HALF));
  }

  boolean contains(PlaneVector other) {
    return point.squaredDistance(other).compareTo(radius.pow(2)) <= 0;
  }
}
