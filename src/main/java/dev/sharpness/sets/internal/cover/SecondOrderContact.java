package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.cover.visibility.Quadric;
import dev.sharpness.sets.internal.cover.visibility.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The walls of a {@link Term} that pass through a point, to second order.
 *
 * <p>Along x + t·d + t²·e, a wall's function is t·(a·d) + t²·(a·e + dᵀMd) + O(t³), where a is its
 * gradient and M is zero for a plane. So linear programs tell whether the term has a cone of
 * positive angle at x, and whether its interior reaches x along a direction d.
 */
record SecondOrderContact(int dimension, List<Wall> walls) {
  /** A wall: the term is where normal·d + bend(d) ≤ 0. */
  record Wall(RationalVector normal, Function<RationalVector, Rational> bend) {}

  /**
   * Returns the contact of a term that holds the point, if all its walls there are known exactly.
   */
  static Optional<SecondOrderContact> of(Term term, RationalVector point) {
    List<Wall> walls = new ArrayList<>();
    for (HalfSpace row : term.rows()) {
      if (row.slack(point).signum() == 0) {
        walls.add(new Wall(row.normal(), direction -> Rational.ZERO));
      }
    }
    int planes = walls.size();
    for (Shape form : term.inside()) {
      Optional<Quadric> quadric = Quadric.of(form);
      if (quadric.isEmpty()) {
        return Optional.empty();
      }
      quadric.flatMap(q -> wall(q, point, Rational.ONE)).ifPresent(walls::add);
    }
    boolean straight = walls.size() == planes;
    for (Shape hole : term.outside()) {
      Optional<Quadric> quadric = Quadric.of(hole);
      if (quadric.isPresent()) {
        wall(quadric.get(), point, Rational.ONE.negate()).ifPresent(walls::add);
      } else if (ConvexShapes.contains(hole, point)) {
        Optional<Wall> pole = straight ? pole(hole, point) : Optional.empty();
        if (pole.isEmpty()) {
          return Optional.empty();
        }
        walls.add(pole.get());
      }
    }
    return Optional.of(new SecondOrderContact(term.dimension(), walls));
  }

  private static Optional<Wall> wall(Quadric quadric, RationalVector point, Rational sign) {
    RationalVector normal = quadric.normal(point).times(sign.plus(sign));
    return quadric.value(point).signum() == 0
        ? Optional.of(new Wall(normal, direction -> quadric.square(direction).times(sign)))
        : Optional.empty();
  }

  /** Among planes and other holes, all that counts of a p-ball is that it bends away strictly. */
  private static Optional<Wall> pole(Shape hole, RationalVector point) {
    return Pole.of(hole).stream()
        .filter(pole -> pole.point().equals(point))
        .map(pole -> new Wall(pole.normal().negate(), direction -> Rational.ONE.negate()))
        .findFirst();
  }

  /** Returns whether a cone of positive angle at the point starts out in the term. */
  boolean isWide() {
    return walls.isEmpty() || Polytope.of(cone()).hasInterior();
  }

  private List<HalfSpace> cone() {
    return walls.stream().map(wall -> HalfSpace.of(wall.normal(), Rational.ZERO)).toList();
  }

  /** Returns whether the direction leaves no wall, to first order. */
  boolean allows(RationalVector direction) {
    return walls.stream().allMatch(wall -> wall.normal().dot(direction).signum() <= 0);
  }

  /** Returns some directions along which the term's interior comes arbitrarily near the point. */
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
        walls.stream()
            .filter(wall -> wall.normal().dot(direction).signum() == 0)
            .map(wall -> HalfSpace.of(wall.normal(), wall.bend().apply(direction).negate()))
            .toList();
    return rows.isEmpty() || Polytope.of(rows).hasInterior();
  }
}
