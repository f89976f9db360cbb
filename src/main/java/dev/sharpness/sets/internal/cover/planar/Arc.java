package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.sets.internal.cover.planar.Curve.Circle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;

/** A stretch of boundary with the set on its left, in the rounded coordinates of {@link Vector}. */
sealed interface Arc {
  /** Returns the arc along a germ's curve; if the ends are equal, it is a whole circle. */
  static Arc of(Germ heading, Surd start, Surd end, Metric metric, MathContext digits) {
    Vector from = Vector.of(start, metric, digits);
    Vector to = Vector.of(end, metric, digits);
    if (heading.curve() instanceof Circle circle) {
      BigDecimal radius = Vector.root(circle.squaredRadius(), digits);
      Vector center = Vector.of(Surd.of(circle.center()), metric, digits);
      return new Round(from, to, center, heading.forward() ? radius : radius.negate());
    }
    return new Straight(from, to, to.minus(from).unit());
  }

  Vector start();

  Vector end();

  /** Returns the curvature, which is positive where the set is convex. */
  BigDecimal curvature();

  /** Returns the unit direction at a point of the arc. */
  Vector tangent(Vector point);

  Vector nearest(Vector point);

  /** Returns the arc without the parts that are within these distances of its two ends. */
  Arc trimmed(BigDecimal atStart, BigDecimal atEnd);

  /** Returns the points of this arc that may be the nearest to an arc that does not cross it. */
  List<Vector> candidates(Arc other);

  /** Returns two opposite corners of a box around the arc. */
  List<Vector> corners();

  /** Returns the squared distance from a point. */
  default BigDecimal squaredDistance(Vector point) {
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
  record Straight(Vector start, Vector end, Vector direction) implements Arc {
    @Override
    public BigDecimal curvature() {
      return BigDecimal.ZERO;
    }

    @Override
    public Vector tangent(Vector point) {
      return direction;
    }

    @Override
    public Vector nearest(Vector point) {
      BigDecimal along = point.minus(start).dot(direction).min(end.minus(start).dot(direction));
      return start.plus(direction.times(along.max(BigDecimal.ZERO)));
    }

    @Override
    public Arc trimmed(BigDecimal atStart, BigDecimal atEnd) {
      return new Straight(
          start.plus(direction.times(atStart)), end.minus(direction.times(atEnd)), direction);
    }

    @Override
    public List<Vector> candidates(Arc other) {
      return corners();
    }

    @Override
    public List<Vector> corners() {
      return List.of(start, end);
    }
  }

  /** A part of a circle, whose radius is negative if it runs clockwise, as around a hole. */
  record Round(Vector start, Vector end, Vector center, BigDecimal radius) implements Arc {
    @Override
    public BigDecimal curvature() {
      return BigDecimal.ONE.divide(radius, center.digits());
    }

    @Override
    public Vector tangent(Vector point) {
      return point.minus(center).left().times(curvature());
    }

    @Override
    public Vector nearest(Vector point) {
      Vector onCircle = center.plus(point.minus(center).unit().times(radius.abs()));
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
    private Vector advance(Vector point, BigDecimal chord) {
      MathContext digits = center.digits();
      BigDecimal sine = chord.divide(radius.add(radius), digits);
      BigDecimal cosine = BigDecimal.ONE.subtract(sine.pow(2), digits).sqrt(digits);
      Vector step = tangent(point).times(chord);
      return point.plus(step.times(cosine)).plus(step.left().times(sine));
    }

    /** Away from the ends, a shortest connection is normal to both curves. */
    @Override
    public List<Vector> candidates(Arc other) {
      Vector axis =
          other instanceof Round round
              ? round.center.minus(center).unit()
              : other.tangent(other.start()).left();
      Vector arm = axis.times(radius);
      return List.of(start, end, nearest(center.plus(arm)), nearest(center.minus(arm)));
    }

    @Override
    public List<Vector> corners() {
      Vector diagonal = new Vector(radius, radius, center.digits());
      return List.of(center.minus(diagonal), center.plus(diagonal));
    }
  }
}
