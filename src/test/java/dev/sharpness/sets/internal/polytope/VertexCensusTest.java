package dev.sharpness.sets.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.sets.Polytope;
import dev.sharpness.testing.Polytopes;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class VertexCensusTest {
  @Test
  void theEstimateIsNearTheCountOfASimplePolytope() {
    assertNear(Polytopes.tangent(6, 40));
    assertNear(Polytopes.tangent(9, 26));
  }

  @Test
  void aDegenerateVertexCountsOnce() {
    double[][] signs = new double[128][7];
    for (int j = 0; j < signs.length; j++) {
      int mask = j;
      Arrays.setAll(signs[j], k -> (mask >> k & 1) * 2 - 1);
    }
    assertNear(Polytope.of(signs, DoubleStream.generate(() -> 1).limit(128).toArray()));
  }

  private static void assertNear(Polytope polytope) {
    double estimate = Polyhedron.of(polytope).census().careful(Double.POSITIVE_INFINITY);
    double count = polytope.vertexCount().doubleValue();
    assertThat(estimate).isBetween(count / 3, count * 3);
  }

  @Test
  void aHopelessWalkIsNotBegun() {
    Polytope polytope = Polytopes.tangent(30, 120);
    assertThat(VertexCensus.count(polytope)).isEmpty();
    assertThat(Polyhedron.of(polytope).verticesSoFar()).isEmpty();
  }
}
