package dev.sharpness.sets.internal.generators;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A polyhedral cone by its extreme rays, and a basis of the lines in it, all in coprime integers.
 *
 * <p>Without its lines a cone is pointed, and minus the sum of its normals is positive on it. Where
 * that is constant, the cone's section is a polytope with one vertex on each extreme ray.
 */
record Cone(List<IntegerVector> rays, List<RationalVector> lines) {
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
            .map(z -> height.dot(z).signum() > 0 ? z : z.negate());
    zero.add(height);
    return new Cone(
        base.map(point -> section(whole, point, Matrices.nullSpace(n, zero))).orElse(List.of()),
        lines);
  }

  /** Returns the rays through the vertices of the section at a point along axes, all integer. */
  private static List<IntegerVector> section(
      List<RationalVector> normals, RationalVector base, List<RationalVector> axes) {
    if (axes.isEmpty()) {
      boolean inside = normals.stream().allMatch(normal -> normal.dot(base).signum() <= 0);
      return inside ? List.of(new IntegerVector(IntegerVector.point(base).head())) : List.of();
    }
    Polytope section =
        Polytope.of(
            normals.stream()
                .map(a -> HalfSpace.of(Matrices.apply(axes, a), a.dot(base).negate()))
                .toList());
    if (section.isEmpty()) {
      return List.of();
    }
    List<BigInteger[]> map =
        Matrices.transpose(Stream.concat(axes.stream(), Stream.of(base)).toList()).stream()
            .map(row -> IntegerVector.point(row).head())
            .toList();
    return Polyhedron.of(section).corners(vertex -> ray(map, vertex));
  }

  private static IntegerVector ray(List<BigInteger[]> map, IntegerVector vertex) {
    BigInteger[] ray = new BigInteger[map.size()];
    Arrays.setAll(ray, k -> Integers.dot(map.get(k), vertex.entries()));
    return new IntegerVector(Integers.primitive(ray));
  }

  /** Returns the same direction in coprime integers. */
  private static RationalVector primitive(RationalVector direction) {
    return IntegerVector.row(direction, Rational.ZERO).headVector();
  }
}
