package dev.sharpness.sets.internal.generators;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Workers;
import dev.sharpness.sets.Generators;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.AffineForms;
import dev.sharpness.sets.internal.core.IntegerRows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Goes between the inequalities and the generators of a polyhedron P that may be unbounded or flat
 * (Minkowski and Weyl). The closed cone over P × {1} has P's vertices as its extreme rays at height
 * 1, and P's rays at height 0. The extreme rays of its polar cone are P's facets.
 */
public final class Homogenization {
  private Homogenization() {}

  /** Returns the fewest generators of a polyhedron that has a point. */
  public static Generators generators(Polytope polyhedron) {
    int m = polyhedron.dimension();
    List<RationalVector> normals = new ArrayList<>();
    polyhedron.rows().forEach(row -> normals.add(AffineForms.of(row)));
    normals.add(RationalVector.unit(m + 1, m).negate());
    List<RationalVector> equalities =
        Equalities.of(polyhedron).stream().map(AffineForms::of).toList();
    Cone cone = Cone.of(m + 1, normals, equalities);
    List<IntegerVector> rays = cone.rays();
    return new Generators(
        Workers.mapEach(
            rays.stream().filter(ray -> ray.last().signum() > 0).toList(), IntegerVector::toPoint),
        rays.stream()
            .filter(ray -> ray.last().signum() == 0)
            .map(IntegerVector::headVector)
            .toList(),
        cone.lines().stream().map(AffineForms::linear).toList());
  }

  /** Returns the facets, and then each equality as two rows, all in coprime integers. */
  public static List<HalfSpace> rows(Generators given) {
    int m = given.dimension();
    List<IntegerVector> points = given.vertices().stream().map(IntegerVector::point).toList();
    List<RationalVector> normals = new ArrayList<>(lifted(given.vertices(), Rational.ONE));
    normals.addAll(lifted(given.rays(), Rational.ZERO));
    Cone polar = Cone.of(m + 1, normals, lifted(given.lines(), Rational.ZERO));
    // The facet at infinity touches no point, and says no more than 0 ≤ 1.
    List<HalfSpace> rows =
        Stream.concat(
                polar.rays().stream()
                    .filter(form -> points.stream().anyMatch(x -> form.side(x) == 0))
                    .map(IntegerRows::toHalfSpace),
                polar.lines().stream()
                    .flatMap(form -> Stream.of(form, form.negate()))
                    .map(form -> AffineForms.atMostZero(form, "")))
            .toList();
    return rows.isEmpty() ? IntegerRows.toPolytope(m, List.of()).rows() : rows;
  }

  private static List<RationalVector> lifted(List<RationalVector> vectors, Rational height) {
    return vectors.stream().map(vector -> AffineForms.of(vector, height)).toList();
  }
}
