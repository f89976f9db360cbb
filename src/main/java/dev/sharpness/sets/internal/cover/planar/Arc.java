package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.sets.internal.cover.planar.LineOrCircle.Circle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * A stretch of boundary with the set on its left, in the rounded coordinates of {@link
 * PlaneVector}.
 */
sealed interface Arc {
  /** Returns the arc along a germ's curve; if the ends are equal, it is a whole circle. */
  static Arc of(Germ heading, Surd start, Surd end, QuadraticForm form, MathContext digits) {
    PlaneVector from = PlaneVector.of(start, form, digits);
    PlaneVector to = PlaneVector.of(end, form, digits);
    if (heading.curve() instanceof Circle circle) {
      BigDecimal radius = PlaneVector.root(circle.squaredRadius(), digits);
      PlaneVector center = PlaneVector.of(Surd.of(circle.center()), form, digits);
      return new Round(from, to, center, heading.forward() ? radius : radius.negate());
    }
    return new Straight(from, to, to.minus(from).unit());
  }

  PlaneVector start();

  PlaneVector end();

  /** Returns the curvature, which is positive where the set is convex. */
  BigDecimal curvature();

  /** Returns the unit direction at a point of the arc. */
  PlaneVector tangent(PlaneVector point);

  PlaneVector nearest(PlaneVector point);

  /** Returns the arc without the parts that are within these distances of its two ends. */
  Arc trimmed(BigDecimal atStart, BigDecimal atEnd);

  /** Returns the points of this arc that may be the nearest to an arc that does not cross it. */
  List<PlaneVector> candidates(Arc other);

  /** Returns two opposite corners of a box around the arc. */
  List<PlaneVector> corners();

  /** Returns the squared distance from a point. */
  default BigDecimal squaredDistance(PlaneVector point) {
    return nearest(point).squaredDistance(point);
  }

  /** Returns the squared distance from an arc that does not cross this one. */
  default BigDecimal squaredDistance(Arc other) {
    return Stream.concat(
            candidates(other).stream().map(other::squaredDistance),
            other.candidates(this).stream().map(this::squaredDistance))
        .reduce(BigDecimal::min)
        .orElseThrow();
  }

  /** A segment. */
  record Straight(PlaneVector start, PlaneVector end, PlaneVector direction) implements Arc {
    @Override
    public BigDecimal curvature() {
      return BigDecimal.ZERO;
    }

    @Override
    public PlaneVector tangent(PlaneVector point) {
      return direction;
    }

    @Override
    public PlaneVector nearest(PlaneVector point) {
      BigDecimal along = point.minus(start).dot(direction).min(end.minus(start).dot(direction));
      return start.plus(direction.times(along.max(BigDecimal.ZERO)));
    }

    @Override
    public Arc trimmed(BigDecimal atStart, BigDecimal atEnd) {
      return new Straight(
          start.plus(direction.times(atStart)), end.minus(direction.times(atEnd)), direction);
    }

    @Override
    public List<PlaneVector> candidates(Arc other) {
      return corners();
    }

    @Override
    public List<PlaneVector> corners() {
      return List.of(start, end);
    }
  }

  /** A part of a circle, whose radius is negative if it runs clockwise, as around a hole. */
  record Round(PlaneVector start, PlaneVector end, PlaneVector center, BigDecimal radius)
      implements Arc {
    @Override
    public BigDecimal curvature() {
      return BigDecimal.ONE.divide(radius, center.digits());
    }

    @Override
    public PlaneVector tangent(PlaneVector point) {
      return point.minus(center).left().times(curvature());
    }

    @Override
    public PlaneVector nearest(PlaneVector point) {
      PlaneVector onCircle = center.plus(point.minus(center).unit().times(radius.abs()));
      int sideOfChord = end.minus(start).left().dot(onCircle.minus(start)).signum();
      if (sideOfChord != radius.signum()) {
        return onCircle;
      }
      return start.squaredDistance(point).compareTo(end.squaredDistance(point)) <= 0 ? start : end;
    }

    @Override
    public Arc trimmed(BigDecimal atStart, BigDecimal atEnd) {
      return new Round(advance(start, atStart), advance(end, atEnd.negate()), center, radius);
    }

    /** A chord makes the angle asin(chord / diameter) with the tangent. */
    private PlaneVector advance(PlaneVector point, BigDecimal chord) {
      MathContext digits = center.digits();
      BigDecimal sine = chord.divide(radius.add(radius), digits);
      BigDecimal cosine = BigDecimal.ONE.subtract(sine.pow(2), digits).sqrt(digits);
      PlaneVector step = tangent(point).times(chord);
      return point.plus(step.times(cosine)).plus(step.left().times(sine));
    }

    /** Away from the ends, a shortest connection is normal to both curves. */
    @Override
    public List<PlaneVector> candidates(Arc other) {
      PlaneVector axis =
          other instanceof Round round
              ? round.center.minus(center).unit()
              : other.tangent(other.start()).left();
      PlaneVector arm = axis.times(radius);
      return List.of(start, end, nearest(center.plus(arm)), nearest(center.minus(arm)));
    }

    @Override
    public List<PlaneVector> corners() {
      PlaneVector diagonal = new PlaneVector(radius, radius, center.digits());
      return List.of(center.minus(diagonal), center.plus(diagonal));
    }
  }
}
