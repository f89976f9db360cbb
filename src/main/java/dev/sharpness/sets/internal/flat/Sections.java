package dev.sharpness.sets.internal.flat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.ErrorSet;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.SupportedErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The support function of W ∩ L, for a bounded convex W and the directions L of an affine hull. It
 * takes linear forms in the hull's free variables.
 */
public final class Sections {
  private final AffineHull hull;
  private final int dimension;

  /** Prepares to cut sets by the hull's directions. */
  public Sections(AffineHull hull) {
    this.hull = hull;
    dimension = hull.origin().dimension();
  }

  /** Returns the section of a norm's unit ball. */
  public ErrorSet ofBall(Norm norm) {
    return SupportedErrors.remembering(ofUnitBall(norm)::support, true);
  }

  private ErrorSet ofUnitBall(Norm norm) {
    if (norm.equals(Norm.EUCLIDEAN)) {
      return new SupportedErrors(hull.chart()::projectedLength);
    }
    if (norm.equals(Norm.INFINITY)) {
      return ofRows(cube(dimension)).orElseThrow();
    }
    if (norm.equals(Norm.ONE)) {
      return ofPoints(
              Matrices.identity(dimension).stream().flatMap(e -> Stream.of(e, e.negate())).toList())
          .orElseThrow();
    }
    return new SupportedErrors(new PNormSection(hull, norm)::support);
  }

  /**
   * Returns the section of a set in normal form, or nothing if that is empty.
   *
   * @param otherwise gives it for an image or an intersection of curved sets
   */
  public Optional<ErrorSet> of(Shape form, Function<Shape, Optional<ErrorSet>> otherwise) {
    if (form instanceof Polytope polytope) {
      return polytope.isHull() ? ofPoints(polytope.givenPoints()) : ofRows(polytope);
    }
    if (form instanceof Zonotope zonotope) {
      return ofZonotope(zonotope);
    }
    if (form instanceof Ball ball && ball.center().isZero()) {
      ErrorSet unit = ofBall(ball.norm());
      return Optional.of(new SupportedErrors(u -> unit.support(u).times(ball.radius())));
    }
    Optional<Ellipsoid> ellipsoid = ConvexShapes.asEllipsoid(form);
    return ellipsoid.isPresent() ? ofEllipsoid(ellipsoid.get()) : otherwise.apply(form);
  }

  private static Polytope cube(int dimension) {
    return ExactBox.around(RationalVector.zero(dimension), i -> Rational.ONE).toPolytope();
  }

  private static Optional<ErrorSet> exactly(Function<RationalVector, Rational> support) {
    return Optional.of(
        new SupportedErrors(
            u -> {
              Budget.current().check();
              return RationalInterval.exactly(support.apply(u));
            }));
  }

  /** One linear program in the free variables, unless it is a knapsack problem. */
  private Optional<ErrorSet> ofRows(Polytope polytope) {
    Optional<Knapsack> knapsack = Knapsack.of(polytope, hull);
    if (knapsack.isPresent()) {
      return exactly(u -> knapsack.get().maximum(hull.extend(u)));
    }
    Polytope section =
        Polytope.of(
            polytope.rows().stream()
                .map(row -> HalfSpace.of(hull.directions().pullBack(row.normal()), row.offset()))
                .distinct()
                .toList());
    return section.isEmpty() ? Optional.empty() : exactly(section::support);
  }

  /** One linear program in the weights of the generators. */
  private Optional<ErrorSet> ofZonotope(Zonotope zonotope) {
    List<RationalVector> generators = zonotope.generators();
    List<HalfSpace> rows = new ArrayList<>(cube(generators.size()).rows());
    for (HalfSpace row : hull.subspace().rows()) {
      rows.add(
          HalfSpace.of(Matrices.apply(generators, row.normal()), row.slack(zonotope.center())));
    }
    Polytope weights = Polytope.of(rows);
    return weights.isEmpty()
        ? Optional.empty()
        : exactly(
            u -> {
              RationalVector a = hull.extend(u);
              return a.dot(zonotope.center()).plus(weights.support(Matrices.apply(generators, a)));
            });
  }

  /**
   * By duality the support is the least t with (a + Eᵀμ)·p ≤ t at all points p, where Ex = 0 are
   * the equalities. That needs no facets, and has no least t if the section is empty.
   */
  private Optional<ErrorSet> ofPoints(List<RationalVector> points) {
    List<RationalVector> equalities =
        Arrays.stream(hull.dependent()).mapToObj(hull::equality).toList();
    int r = equalities.size();
    Rational down = Rational.of(-1);
    List<RationalVector> normals =
        points.stream()
            .map(p -> RationalVector.generate(r + 1, i -> i < r ? equalities.get(i).dot(p) : down))
            .toList();
    List<RationalVector> free = points.stream().map(hull::freeVariables).toList();
    Function<RationalVector, Optional<Rational>> least =
        u -> {
          List<IntegerVector> rows = new ArrayList<>();
          for (int p = 0; p < free.size(); p++) {
            rows.add(IntegerVector.row(normals.get(p), u.dot(free.get(p)).negate()));
          }
          return ExactSimplex.maximize(rows, RationalVector.unit(r + 1, r).negate())
                  instanceof LpResult.Optimal optimal
              ? Optional.of(Rational.of(optimal.point().entries()[r], optimal.point().last()))
              : Optional.empty();
        };
    return least
        .apply(RationalVector.zero(hull.dimension()))
        .flatMap(zero -> exactly(u -> least.apply(u).orElseThrow()));
  }

  /** A section of an ellipsoid is one: each equality takes a Schur complement of its matrix. */
  private Optional<ErrorSet> ofEllipsoid(Ellipsoid ellipsoid) {
    List<RationalVector> shape = new ArrayList<>(ellipsoid.shape());
    RationalVector center = ellipsoid.center();
    Rational level = Rational.ONE;
    for (int variable : hull.dependent()) {
      RationalVector normal = hull.equality(variable);
      RationalVector conjugate = Matrices.apply(shape, normal);
      Rational pivot = conjugate.dot(normal);
      Rational miss = normal.dot(center);
      center = center.minus(conjugate.times(miss.dividedBy(pivot)));
      level = level.minus(miss.times(miss).dividedBy(pivot));
      for (int i = 0; i < dimension; i++) {
        Budget.current().check();
        shape.set(i, shape.get(i).minus(conjugate.times(conjugate.get(i).dividedBy(pivot))));
      }
    }
    RationalVector middle = center;
    Rational size = level;
    return size.signum() < 0
        ? Optional.empty()
        : Optional.of(
            new SupportedErrors(
                u -> {
                  RationalVector a = hull.extend(u);
                  return RationalInterval.sqrt(size.times(a.dot(Matrices.apply(shape, a))))
                      .plus(RationalInterval.exactly(a.dot(middle)));
                }));
  }
}
