package dev.sharpness.sets.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.cone.DoubleDescription.Ray;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.testing.Polytopes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ExactVerticesProperties {
  @Provide
  Arbitrary<Polytope> bodies() {
    return Polytopes.any(1, 5).map(body -> Polytope.of(body.rows()));
  }

  @Property(seed = "1", tries = 80)
  void theCutsFindWhatTheWalkDoes(@ForAll("bodies") Polytope body) {
    assertBothWaysAgree(body);
  }

  /** Rows through a cube's centre and corners, some as equalities, down to a single point. */
  @Property(seed = "2", tries = 60)
  void soTheyDoOnDegenerateAndFlatSets(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 2 + random.nextInt(5);
    RationalVector corner = RationalVector.generate(m, k -> Rational.ONE);
    List<HalfSpace> rows = new ArrayList<>(Polytope.box(corner.negate(), corner).rows());
    for (int j = random.nextInt(8); j >= 0; j--) {
      RationalVector normal = RationalVector.generate(m, k -> Rational.of(random.nextInt(3) - 1));
      HalfSpace row = HalfSpace.of(normal, Rational.of(random.nextInt(3)));
      rows.add(random.nextInt(rows.size()), row);
      if (row.offset().signum() == 0 && random.nextBoolean()) {
        rows.add(row.opposite());
      }
    }
    assertBothWaysAgree(Polytope.of(rows));
  }

  /** The tip of a long cube is a simplex, but the row that cuts it off is taken in last. */
  @Test
  void theWalkTakesOverFromConesThatAreFarLargerThanTheLast() {
    int m = 12;
    RationalVector ones = RationalVector.generate(m, k -> Rational.ONE);
    Polytope cube = Polytope.box(RationalVector.zero(m), ones);
    RationalVector steep = ones.plus(RationalVector.unit(m, 0).times(Rational.of(2)));
    Polytope simplex = cube.intersect(Polytope.of(List.of(HalfSpace.of(steep, Rational.of(1, 2)))));
    ExactVertices search = new ExactVertices(Polyhedron.of(simplex));
    assertThat(search.byCuts(100)).isEmpty();
    assertThat(search.byWalk()).hasSize(m + 1);
  }

  /** Long numbers go to the walk, which gives up where the rows are too nearly parallel. */
  @Property(seed = "3", tries = 20)
  void whicheverWayIsChosenFindsTheSame(@ForAll("longBodies") Polytope body) {
    Polyhedron geometry = Polyhedron.of(body);
    assertThat(described(ExactVertices.of(geometry)))
        .isEqualTo(described(new ExactVertices(geometry).byCuts(Integer.MAX_VALUE).orElseThrow()));
  }

  @Provide
  Arbitrary<Polytope> longBodies() {
    return Arbitraries.oneOf(
            Polytopes.illConditioned(5),
            Arbitraries.integers().between(12, 20).map(rows -> Polytopes.tangent(5, rows)))
        .map(body -> Polytope.of(body.rows()));
  }

  private static void assertBothWaysAgree(Polytope set) {
    Polyhedron geometry = Polyhedron.of(set);
    assertThat(described(new ExactVertices(geometry).byCuts(Integer.MAX_VALUE).orElseThrow()))
        .isEqualTo(described(new ExactVertices(geometry).byWalk()));
  }

  private static List<String> described(List<Ray> vertices) {
    return vertices.stream()
        .map(vertex -> vertex.direction().toPoint() + Arrays.toString(vertex.rows()))
        .sorted()
        .toList();
  }

  /** Gale's evenness condition gives n/(n − k)·C(n − k, k) facets in 2k dimensions. */
  @Test
  void aCyclicPolytopeHasTheMostFacetsInTheSameOrderEachTime() {
    List<RationalVector> points =
        IntStream.range(0, 24)
            .mapToObj(BigInteger::valueOf)
            .map(t -> RationalVector.generate(8, k -> Rational.of(t.pow(k + 1))))
            .toList();
    List<HalfSpace> facets = Polytope.hull(points).rows();
    assertThat(facets).hasSize(5814);
    assertThat(facets.equals(Polytope.hull(points).rows())).isTrue();
  }
}
