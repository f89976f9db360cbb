package dev.sharpness.sets.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.testing.Polytopes;
import java.util.Arrays;
import java.util.BitSet;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The methods that do without the vertices, against those that list them. */
class VertexFreeProperties {
  /** The upper ends may tighten for as long as they are let; they hold whenever they stop. */
  private static final double SECONDS = 0.05;

  @Provide
  Arbitrary<Polytope> bodies() {
    return Polytopes.any(1, 5).map(body -> Polytope.of(body.rows()));
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Polytopes.norms();
  }

  @Property(seed = "1", tries = 30)
  void theEnclosuresHoldTheExactValues(
      @ForAll("bodies") Polytope polytope, @ForAll("norms") Norm norm) {
    Polyhedron body = Polyhedron.of(polytope);
    ShrunkPolytope shrunk = ShrunkPolytope.of(body, NormBall.of(norm));
    VertexFreeSharpness free = new VertexFreeSharpness(shrunk);
    for (double fraction : new double[] {PolytopeSharpness.LAST_FRACTION, 1e-9, 0.5}) {
      RationalInterval delta = delta(shrunk, fraction);
      VertexLoss found = Budget.current().atMost(SECONDS / 3).call(() -> free.at(delta));
      assertOverlap(
          found.distance(), new WorstVertex(shrunk, body.vertices()).at(delta).distance());
      assertThat(polytope.contains(found.from())).isTrue();
      IntegerVector to = IntegerVector.point(found.to());
      assertThat(shrunk.innerRows(delta.upper())).allMatch(row -> row.side(to) <= 0);
    }
    assertOverlap(
        Budget.current().atMost(SECONDS / 3).call(() -> PolytopeDiameter.withoutVertices(body)),
        PolytopeDiameter.of(body));
  }

  @Property(seed = "2", tries = 25)
  void theAscentNearlyReachesTheExactValues(
      @ForAll("bodies") Polytope polytope, @ForAll("norms") Norm norm) {
    Polyhedron body = Polyhedron.of(polytope);
    ShrunkPolytope shrunk = ShrunkPolytope.of(body, NormBall.of(norm));
    VertexFreeSharpness free = new VertexFreeSharpness(shrunk);
    for (double fraction : new double[] {PolytopeSharpness.LAST_FRACTION, 0.1}) {
      RationalInterval delta = delta(shrunk, fraction);
      Enclosure exact = new WorstVertex(shrunk, body.vertices()).at(delta).distance();
      assertThat(free.climb(delta, 1).distance().lower())
          .isBetween(0.98 * exact.lower(), exact.upper());
    }
    Enclosure exact = PolytopeDiameter.of(body);
    assertThat(PolytopeDiameter.climb(body).lower()).isBetween(0.98 * exact.lower(), exact.upper());
  }

  @Property(seed = "3", tries = 60)
  void theBoxHoldsEveryVertex(@ForAll("bodies") Polytope polytope) {
    ExactBox box = ExactBox.of(polytope.vertices());
    Enclosure diagonal = Norm.EUCLIDEAN.length(box.size());
    assertThat(Polyhedron.of(polytope).extents().diagonal())
        .isBetween(diagonal.lower(), 1.001 * diagonal.upper());
  }

  @Property(seed = "4", tries = 150)
  void theScreenedRowsAreWhatTheVerticesSay(@ForAll("bodies") Polytope polytope) {
    Polyhedron body = Polyhedron.of(polytope);
    BitSet facets = new BitSet();
    BitSet slack = new BitSet();
    body.extents().screenRows(facets, slack);
    int[] truth = Redundancy.fromVertices(body.rows().size(), body.vertices());
    assertThat(facets.stream()).isSubsetOf(Arrays.stream(truth).boxed().toList());
    assertThat(body.vertices()).allMatch(v -> Arrays.stream(v.rows()).noneMatch(slack::get));
  }

  @Test
  void theScreenDecidesEveryRowInGeneralPosition() {
    BitSet decided = new BitSet();
    BitSet slack = new BitSet();
    Polyhedron.of(Polytopes.tangent(12, 60)).extents().screenRows(decided, slack);
    decided.or(slack);
    assertThat(decided.cardinality()).isEqualTo(60);
  }

  private static RationalInterval delta(ShrunkPolytope shrunk, double fraction) {
    return RationalInterval.exactly(shrunk.maxShrinkage().lower().times(Rational.of(fraction)));
  }

  private static void assertOverlap(Enclosure found, Enclosure exact) {
    assertThat(found.lower()).isLessThanOrEqualTo(exact.upper());
    assertThat(found.upper()).isGreaterThanOrEqualTo(exact.lower());
  }
}
