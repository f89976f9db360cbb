package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * Polytopes inside and around a convex body. The outer one is cut until every vertex is near the
 * body; the hull of the vertices' projections is then as near from within.
 */
final class Sandwich {
  /** Exact hulls of many more points than this take too long to be of use. */
  private static final int MAX_VERTICES = 6_000;

  /** Projections and supports are asked for this fraction of the gap. */
  private static final double ACCURACY = 0.02;

  private final LocalBody body;
  private final double gap;
  private final List<OuterPolytope.Vertex> vertices;

  /** Aims at a gap of {@code tolerance} times the body's size. */
  Sandwich(LocalBody body, double tolerance) {
    this.body = body;
    double[] origin = new double[body.dimension()];
    double size = body.cornerDistance(origin);
    gap = tolerance * size / Math.sqrt(origin.length);
    ConvexMaximum search =
        new ConvexMaximum(
            body.within(ACCURACY * gap),
            Chamber.whole(origin),
            size,
            (point, hint, enough) -> {
              ConstraintSet.Projection nearest = project(point);
              double distance = Doubles.distance(point, nearest.point());
              return new ConvexMaximum.Estimate(distance, nearest.side(), hint);
            });
    while (search.size() < MAX_VERTICES && search.improve(gap)) {
      Budget.current().check();
    }
    vertices = search.vertices().toList();
  }

  private ConstraintSet.Projection project(double[] point) {
    return body.constraints()
        .project(point, (outer, inner) -> inner - outer <= ACCURACY * Math.max(gap, outer));
  }

  Polytope outer() {
    return Polytope.of(
        vertices.stream()
            .flatMap(vertex -> Arrays.stream(vertex.rows))
            .distinct()
            .map(row -> body.frame().toExact(row.normal(), row.offset()))
            .toList());
  }

  /** The points are pulled in by a little, which makes room to round them to short decimals. */
  Polytope inner(double tolerance) {
    int m = body.dimension();
    double pull = ACCURACY * tolerance;
    double depth = body.erosion(Norm.INFINITY).depth(new double[m]).lower();
    Rational room = body.frame().exactLength(pull * depth);
    BigDecimal estimate =
        new BigDecimal(room.numerator())
            .divide(new BigDecimal(room.denominator()), new MathContext(1, RoundingMode.DOWN));
    return Polytope.hull(
        vertices.stream()
            .map(vertex -> body.constraints().inside(project(vertex.point).point()))
            .map(point -> body.frame().toExact(Doubles.times(1 - pull, point)))
            .map(point -> RationalVector.generate(m, i -> rounded(point.get(i), estimate.scale())))
            .distinct()
            .toList());
  }

  private static Rational rounded(Rational number, int decimals) {
    return Rational.of(
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), decimals, RoundingMode.HALF_EVEN));
  }
}
