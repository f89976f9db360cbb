package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.region.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The constraints of a {@link Piece} that are active at a point, to second order.
 *
 * <p>Along x + t·d + t²·e, a constraint's function is t·(a·d) + t²·(a·e + dᵀMd) + O(t³), where a is
 * its gradient and M is zero for a plane. So linear programs tell whether the piece has a cone of
 * positive angle at x, and whether its interior reaches x along a direction d.
 */
record SecondOrderContact(int dimension, List<ActiveConstraint> active) {
  /** The piece is where normal·d + curvature(d) ≤ 0. */
  record ActiveConstraint(RationalVector normal, Function<RationalVector, Rational> curvature) {}

  /**
   * Returns the contact of a piece that holds the point, if all its active constraints there are
   * known exactly.
   */
  static Optional<SecondOrderContact> of(Piece piece, RationalVector point) {
    List<ActiveConstraint> active = new ArrayList<>();
    for (HalfSpace row : piece.halfSpaces()) {
      if (row.slack(point).signum() == 0) {
        active.add(new ActiveConstraint(row.normal(), direction -> Rational.ZERO));
      }
    }
    int planes = active.size();
    for (Shape form : piece.inside()) {
      Optional<Quadric> quadric = Quadric.of(form);
      if (quadric.isEmpty()) {
        return Optional.empty();
      }
      quadric.flatMap(q -> constraint(q, point, Rational.ONE)).ifPresent(active::add);
    }
    boolean straight = active.size() == planes;
    for (Shape hole : piece.outside()) {
      Optional<Quadric> quadric = Quadric.of(hole);
      if (quadric.isPresent()) {
        constraint(quadric.get(), point, Rational.ONE.negate()).ifPresent(active::add);
      } else if (ConvexShapes.contains(hole, point)) {
        Optional<ActiveConstraint> pole = straight ? pole(hole, point) : Optional.empty();
        if (pole.isEmpty()) {
          return Optional.empty();
        }
        active.add(pole.get());
      }
    }
    return Optional.of(new SecondOrderContact(piece.dimension(), active));
  }

  private static Optional<ActiveConstraint> constraint(
      Quadric quadric, RationalVector point, Rational sign) {
    RationalVector normal = quadric.normal(point).times(sign.plus(sign));
    return quadric.value(point).signum() == 0
        ? Optional.of(
            new ActiveConstraint(normal, direction -> quadric.square(direction).times(sign)))
        : Optional.empty();
  }

  /** Among planes and other holes, all that counts of a p-ball is that it bends away strictly. */
  private static Optional<ActiveConstraint> pole(Shape hole, RationalVector point) {
    return Pole.of(hole).stream()
        .filter(pole -> pole.point().equals(point))
        .map(
            pole ->
                new ActiveConstraint(pole.normal().negate(), direction -> Rational.ONE.negate()))
        .findFirst();
  }

  /** Returns whether a cone of positive angle at the point starts out in the piece. */
  boolean isWide() {
    return active.isEmpty() || Polytope.of(cone()).hasInterior();
  }

  private List<HalfSpace> cone() {
    return active.stream()
        .map(constraint -> HalfSpace.of(constraint.normal(), Rational.ZERO))
        .toList();
  }

  /** Returns whether the direction violates no constraint, to first order. */
  boolean allows(RationalVector direction) {
    return active.stream().allMatch(constraint -> constraint.normal().dot(direction).signum() <= 0);
  }

  /** Returns some directions along which the piece's interior comes arbitrarily near the point. */
  List<RationalVector> approaches() {
    RationalVector corner = RationalVector.generate(dimension, i -> Rational.ONE);
    Polytope allowed = Polytope.box(corner.negate(), corner).intersect(Polytope.of(cone()));
    List<RationalVector> directions = new ArrayList<>();
    for (RationalVector axis : Matrices.identity(dimension)) {
      directions.addAll(List.of(allowed.extremePoint(axis), allowed.extremePoint(axis.negate())));
    }
    directions.add(directions.stream().reduce(RationalVector::plus).orElseThrow());
    return directions.stream()
        .filter(d -> !d.isZero())
        .distinct()
        .filter(this::opensAlong)
        .toList();
  }

  private boolean opensAlong(RationalVector direction) {
    List<HalfSpace> rows =
        active.stream()
            .filter(constraint -> constraint.normal().dot(direction).signum() == 0)
            .map(
                constraint ->
                    HalfSpace.of(
                        constraint.normal(), constraint.curvature().apply(direction).negate()))
            .toList();
    return rows.isEmpty() || Polytope.of(rows).hasInterior();
  }
}
