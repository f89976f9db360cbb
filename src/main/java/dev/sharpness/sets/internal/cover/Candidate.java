package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.NormBounds;
import dev.sharpness.sets.internal.condition.ConditionConstants;
import dev.sharpness.sets.internal.polytope.DeepestPoint;
import dev.sharpness.sets.internal.region.Cell;
import dev.sharpness.sets.internal.region.Rows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A convex piece that may go into a cover, with its two claims on Γ.
 *
 * @param facets the irredundant rows
 * @param worstRows the facets that make its K
 * @param thinness the set's diameter over its H
 * @param center a short point near the centre of its largest ball
 */
record Candidate(
    Cell cell,
    List<IntegerVector> facets,
    double k,
    List<IntegerVector> worstRows,
    double thinness,
    RationalVector center) {
  /** The centre is rounded to this many bits of the ball's radius, to keep exact numbers short. */
  private static final int CENTER_BITS = 6;

  static Candidate of(Cell cell, Norm norm, double diameter) {
    int m = cell.dimension();
    List<IntegerVector> rows = cell.rows();
    List<IntegerVector> facets =
        Rows.toPolytope(m, rows).irredundantRows().stream().map(rows::get).toList();
    ConditionConstant k = ConditionConstants.ofAllBases(Rows.toPolytope(m, facets)).unit();
    DeepestPoint ball =
        DeepestPoint.of(
            m, facets, j -> NormBounds.of(norm.dual(), facets.get(j).headVector()).upper());
    return new Candidate(
        cell,
        facets,
        k.condition().upper(),
        k.rows().stream().map(facets::get).toList(),
        diameter / ball.depth().toDouble(),
        rounded(ball));
  }

  private static RationalVector rounded(DeepestPoint ball) {
    Rational depth = ball.depth();
    int bits = CENTER_BITS + depth.denominator().bitLength() - depth.numerator().bitLength();
    BigInteger grid = BigInteger.ONE.shiftLeft(bits);
    return RationalVector.of(
        ball.point().toList().stream()
            .map(x -> Rational.of(x.numerator().multiply(grid).divide(x.denominator()), grid))
            .toList());
  }

  double gamma() {
    return Math.max(k, thinness);
  }

  boolean isLimitedByK() {
    return k > thinness && worstRows.size() > 1;
  }

  boolean holds(Cell other) {
    return facets.stream().allMatch(other::satisfies);
  }

  /** Returns the cuts that remove one of the worst facets, along another or a row of the core. */
  List<IntegerVector> repairs(Cell core) {
    Set<RationalVector> normals = new LinkedHashSet<>();
    for (IntegerVector row : Rows.both(worstRows, core.rows())) {
      normals.addAll(List.of(row.headVector(), row.headVector().negate()));
    }
    List<IntegerVector> cuts = new ArrayList<>();
    for (IntegerVector facet : worstRows) {
      List<RationalVector> corners =
          cell.vertices().stream().filter(v -> facet.side(v) == 0).map(v -> v.toPoint()).toList();
      for (RationalVector normal : normals) {
        Rational offset = Collections.min(corners.stream().map(normal::dot).toList());
        cuts.add(IntegerVector.row(normal, offset));
      }
    }
    return cuts.stream().filter(cut -> core.satisfies(cut) && !cell.satisfies(cut)).toList();
  }

  /** Returns the plane halfway between the two worst facets that are the nearest to parallel. */
  IntegerVector bisector() {
    List<HalfSpace> unit =
        PieceFamily.withUnitRows(worstRows.stream().map(Rows::toHalfSpace).toList()).rows();
    HalfSpace first = unit.get(0);
    HalfSpace second = unit.get(1);
    for (int i = 0; i < unit.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (alignment(unit.get(i), unit.get(j)) > alignment(first, second)) {
          first = unit.get(i);
          second = unit.get(j);
        }
      }
    }
    return IntegerVector.row(
        first.normal().minus(second.normal()), first.offset().minus(second.offset()));
  }

  private static double alignment(HalfSpace first, HalfSpace second) {
    return Math.abs(Doubles.dot(first.normal().toDoubles(), second.normal().toDoubles()));
  }
}
