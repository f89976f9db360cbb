package dev.sharpness.sets.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.ExactBasis;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import dev.sharpness.sets.Polytope;
import dev.sharpness.testing.Polytopes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class VertexProperties {
  @Provide
  Arbitrary<Polytope> bodies() {
    return Polytopes.any(1, 4).map(body -> Polytope.of(body.rows()));
  }

  @Property(seed = "1", tries = 120)
  void theWalkFindsEveryFeasibleBasisPoint(@ForAll("bodies") Polytope body) {
    Assume.that(body.rows().size() <= 16);
    int m = body.dimension();
    List<IntegerVector> rows = Polyhedron.of(body).rows();
    Set<RationalVector> corners = new HashSet<>();
    for (int mask = 0; mask < 1 << rows.size(); mask++) {
      if (Integer.bitCount(mask) == m) {
        ExactBasis basis =
            ExactBasis.of(m, rows, BitSet.valueOf(new long[] {mask}).stream().toArray());
        RationalVector corner = basis.corner(rows).toPoint();
        if (basis.labels().length == m && body.contains(corner)) {
          corners.add(corner);
        }
      }
    }
    assertThat(body.vertices()).containsExactlyInAnyOrderElementsOf(corners);
  }

  @Property(seed = "2", tries = 120)
  void theFastPathIsTheExactPath(@ForAll("bodies") Polytope body) {
    Polyhedron geometry = Polyhedron.of(body);
    VertexWalk exact = geometry.startWalk(false);
    exact.finish();
    assertThat(tightRows(geometry.vertices()))
        .containsExactlyInAnyOrderElementsOf(tightRows(exact.found()));
    for (Vertex vertex : geometry.vertices()) {
      double[] truth = geometry.frame().local(vertex.exact(geometry.rows()));
      assertThat(Doubles.maxAbs(Doubles.plus(vertex.local(), -1, truth)))
          .isLessThanOrEqualTo(vertex.error());
    }
  }

  private static List<String> tightRows(List<Vertex> vertices) {
    return vertices.stream().map(vertex -> Arrays.toString(vertex.rows())).toList();
  }

  @Property(seed = "3", tries = 120)
  void allThreeWaysToTheFacetsAgree(@ForAll("bodies") Polytope body) {
    Polyhedron geometry = Polyhedron.of(body);
    List<IntegerVector> rows = geometry.rows();
    assertThat(Redundancy.fromVertices(rows.size(), geometry.vertices()))
        .isEqualTo(
            Redundancy.fromInterior(rows, IntegerVector.point(geometry.chebyshevCenter().point())))
        .isEqualTo(Redundancy.oneByOne(rows));
  }

  @Property(seed = "4", tries = 80)
  void theHullOfTheVerticesHasTheSameFacets(@ForAll("bodies") Polytope body) {
    assertThat(Polyhedron.of(Polytope.hull(body.vertices())).rows())
        .containsExactlyInAnyOrderElementsOf(Polyhedron.of(body.withoutRedundantRows()).rows());
  }

  @Property(seed = "6", tries = 300)
  void theShortProofsOfBoundednessAgreeWithTheSupports(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(3);
    double[][] a = new double[m + 1 + random.nextInt(5)][];
    Arrays.setAll(a, j -> random.ints(m, -1, 2).asDoubleStream().toArray());
    Polytope set = Polytope.of(a, random.ints(a.length, 0, 3).asDoubleStream().toArray());
    boolean bounded =
        Matrices.identity(m).stream()
            .flatMap(axis -> Stream.of(axis, axis.negate()))
            .allMatch(
                u ->
                    ExactSimplex.maximize(Polyhedron.of(set).rows(), u)
                        instanceof LpResult.Optimal);
    assertThat(set.isBounded()).isEqualTo(bounded);
  }

  @Provide
  Arbitrary<Polytope> polygons() {
    return Polytopes.any(2);
  }

  @Property(seed = "5", tries = 400)
  void thePlanarScanFindsWhatTheWalkDoes(@ForAll("polygons") Polytope body) {
    Polyhedron geometry = Polyhedron.of(body);
    List<Vertex> scanned =
        PlanarScan.vertices(geometry.rows(), geometry.vertices().get(0).rows(), geometry.frame());
    assertThat(scanned.stream().map(vertex -> vertex.exact(geometry.rows()).toPoint()))
        .containsExactlyInAnyOrderElementsOf(body.vertices());
  }

  @Test
  void aWalkThatRanOutOfTimeIsTakenUpAgain() {
    Polyhedron cube =
        Polyhedron.of(
            Polytope.box(new double[10], DoubleStream.generate(() -> 1).limit(10).toArray()));
    VertexWalk walk = cube.startWalk(true);
    assertThatThrownBy(
            () ->
                Budget.current()
                    .atMost(0)
                    .call(
                        () -> {
                          walk.finish();
                          return walk;
                        }))
        .isInstanceOf(LimitExceededException.class);
    assertThat(walk.found()).hasSizeLessThan(1024);
    walk.finish();
    assertThat(tightRows(walk.found())).hasSize(1024).doesNotHaveDuplicates();
  }
}
