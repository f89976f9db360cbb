package dev.sharpness.sets.internal.generators;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A polyhedral cone by its extreme rays, and a basis of the lines in it, all in coprime integers.
 *
 * <p>Without its lines a cone is pointed, and minus the sum of its normals is positive on it. Where
 * that is 1, the cone's section is a polytope with one vertex on each extreme ray.
 */
record Cone(List<RationalVector> rays, List<RationalVector> lines) {
  /** Returns the z in R^n with a·z ≤ 0 for each normal a, and e·z = 0 for each equality e. */
  static Cone of(int n, List<RationalVector> normals, List<RationalVector> equalities) {
    List<RationalVector> lines =
        Matrices.nullSpace(n, Stream.concat(normals.stream(), equalities.stream()).toList());
    // Coordinates that tell the lines apart can be set to zero by moving along them.
    List<RationalVector> zero = new ArrayList<>(equalities);
    if (!lines.isEmpty()) {
      for (int axis : Matrices.independentRows(lines.size(), Matrices.transpose(lines))) {
        zero.add(RationalVector.unit(n, axis));
      }
    }
    List<RationalVector> whole = normals.stream().map(Cone::primitive).distinct().toList();
    RationalVector height = whole.stream().reduce(RationalVector.zero(n), RationalVector::minus);
    Optional<RationalVector> base =
        Matrices.nullSpace(n, zero).stream()
            .filter(z -> height.dot(z).signum() != 0)
            .findFirst()
            .map(z -> z.times(Rational.ONE.dividedBy(height.dot(z))));
    zero.add(height);
    return new Cone(
        base.map(point -> section(whole, point, Matrices.nullSpace(n, zero))).orElse(List.of()),
        lines);
  }

  /** Returns the vertices of the cone's section by the plane through a point along some axes. */
  private static List<RationalVector> section(
      List<RationalVector> normals, RationalVector base, List<RationalVector> axes) {
    if (axes.isEmpty()) {
      boolean inside = normals.stream().allMatch(normal -> normal.dot(base).signum() <= 0);
      return inside ? List.of(primitive(base)) : List.of();
    }
    List<HalfSpace> rows =
        normals.stream()
            .map(a -> HalfSpace.of(Matrices.apply(axes, a), a.dot(base).negate()))
            .toList();
    List<RationalVector> map = Matrices.transpose(axes);
    List<RationalVector> rays = new ArrayList<>();
    for (RationalVector vertex : Polytope.of(rows).vertices()) {
      Budget.current().check();
      rays.add(primitive(Matrices.apply(map, vertex).plus(base)));
    }
    return rays;
  }

  /** Returns the same direction in coprime integers. */
  static RationalVector primitive(RationalVector direction) {
    return direction.isZero()
        ? direction
        : IntegerVector.row(direction, Rational.ZERO).headVector();
  }
}
