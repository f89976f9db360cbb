package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.AnalysisPlan;
import dev.sharpness.analysis.Answers;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.internal.Geometry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class MinkowskiSumTest {
  private static final Polytope BOX = Polytope.box(v(0, 0), v(2, 1));
  private static final Polytope HALF_PLANE = Polytope.of(new double[][] {{1, 0}}, v(10));
  private static final Ball DISC = Ball.of(v(0, 0), 1);

  private static double[] v(double... entries) {
    return entries;
  }

  @Test
  void aTubeMovesEachRowByTheSumOfItsTermsSupports() {
    // The source has 2^30 vertices, and the image of each term is a square.
    Polytope cube =
        Polytope.box(new double[30], DoubleStream.generate(() -> 1).limit(30).toArray());
    List<Shape> terms = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      Rational scale = Rationals.powerOfTwo(-k);
      List<RationalVector> matrix = Matrices.scalar(30, scale).subList(0, 2);
      terms.add(new AffineImage(matrix, RationalVector.zero(2), cube));
    }
    MinkowskiDifference left = MinkowskiDifference.of(HALF_PLANE, new MinkowskiSum(terms));
    assertThat(left.isExact()).isTrue();
    assertThat(((Polytope) left.shape()).rows().get(0).offset())
        .isEqualTo(Rational.of(8).plus(Rationals.powerOfTwo(-199)));
  }

  @Test
  void ballsOfOneNormAddUpAndSubtractAgain() {
    Shape sum = MinkowskiSum.of(Ball.of(v(1, 2), 3), DISC);
    assertThat(MinkowskiDifference.of(sum, DISC).shape()).isEqualTo(Ball.of(v(1, 2), 3));
  }

  @Test
  void aRoundedBoxHasRoundCorners() {
    PreparedShape rounded = MinkowskiSum.of(BOX, DISC).prepare();
    assertThat(rounded.contains(RationalVector.of(2.7, 1.7))).isTrue();
    assertThat(rounded.contains(RationalVector.of(2.71, 1.71))).isFalse();
    assertThat(rounded.support(RationalVector.of(3, 4)).contains(15)).isTrue();
    assertThat(rounded.distance(RationalVector.of(5, 5)).value()).isCloseTo(4, within(1e-6));
  }

  @Test
  void aSumDistributesOverAUnion() {
    Shape two = Union.of(Polytope.hull(v(0, 0)), Polytope.hull(v(5, 0)));
    assertThat(MinkowskiSum.of(two, BOX).contains(RationalVector.of(6, 1))).isTrue();
    assertThat(MinkowskiSum.of(two, BOX).contains(RationalVector.of(4, 1))).isFalse();
  }

  @Test
  void anUnboundedOrFlatUnionIsAPolyhedronIfItIsConvex() {
    Shape ell = Polygon.of(new double[][] {{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}});
    PolyhedronProperties.assertSameSet(
        MinkowskiSum.of(HALF_PLANE, ell).prepare().toPolytope().orElseThrow(),
        Polytope.of(new double[][] {{1, 0}}, v(14)));
    Polytope first = Polytope.hull(v(0, 0), v(1, 1));
    assertThat(
            Union.of(first, Polytope.hull(v(1, 1), v(2, 2)))
                .prepare()
                .toPolytope()
                .orElseThrow()
                .vertices())
        .containsExactlyInAnyOrder(RationalVector.of(0, 0), RationalVector.of(2, 2));
    assertThat(Union.of(first, Polytope.hull(v(2, 2), v(3, 3))).prepare().toPolytope()).isEmpty();
    assertThat(Union.of(HALF_PLANE, Polytope.hull(v(0, 0), v(11, 0))).prepare().toPolytope())
        .isEmpty();
  }

  @Test
  void anEmptyTermEmptiesTheSum() {
    Shape sum = MinkowskiSum.of(DISC, Polytope.box(v(1, 1), v(0, 0)));
    assertThat(sum.prepare().asPolytope().orElseThrow().isEmpty()).isTrue();
    assertThatThrownBy(() -> MinkowskiDifference.of(BOX, sum)).hasMessageContaining("is empty");
  }

  @Test
  void whatCannotBeTakenApartIsRefusedButStillSubtracts() {
    Shape open = MinkowskiSum.of(HALF_PLANE, DISC);
    assertThatThrownBy(open::prepare).hasMessageContaining("unbounded and curved");
    assertThat(MinkowskiDifference.of(HALF_PLANE, open).shape().contains(RationalVector.of(-1, 7)))
        .isTrue();
    assertThatThrownBy(() -> MinkowskiDifference.of(BOX, open)).hasMessageContaining("unbounded");
    Shape ring = MinkowskiSum.of(Difference.of(Ball.of(v(0, 0), 2), DISC), BOX);
    assertThatThrownBy(ring::prepare).hasMessageContaining("curved hole");
  }

  @Test
  void aTubeOfEllipsesMovesARowByTheSumOfTheirRoots() {
    Shape ellipse = Ellipsoid.of(v(0.25, 3), new double[][] {{0.09, 0.1}, {0.1, 2}});
    Shape half = AffineImage.of(new double[][] {{0.5, 0}, {1, 1}}, v(1, 0), ellipse);
    MinkowskiDifference left = MinkowskiDifference.of(HALF_PLANE, MinkowskiSum.of(ellipse, half));
    assertThat(((Polytope) left.shape()).rows().get(0).offset()).isEqualTo(Rational.of(8.175));
  }

  @Test
  void aLongCurvedTubeLeavesOnlySafePointsOfACurvedOrNonConvexSet() {
    List<Shape> terms = new ArrayList<>();
    for (int k = 1; k <= 20; k++) {
      terms.add(Ellipsoid.of(v(0.01, 0), new double[][] {{0.0025, 0}, {0, 1e-6 * k * k}}));
    }
    // The tube reaches from x = −0.8 to 1.2, and to y = ±0.21.
    Shape tube = new MinkowskiSum(terms);
    Shape round = MinkowskiDifference.of(Ball.of(v(0, 0), 5), tube).shape();
    assertThat(round.contains(RationalVector.of(3.79, 0))).isTrue();
    assertThat(round.contains(RationalVector.of(3.8001, 0))).isFalse();
    Shape ell = Polygon.of(new double[][] {{0, 0}, {9, 0}, {9, 4}, {4, 4}, {4, 9}, {0, 9}});
    Shape left = MinkowskiDifference.of(ell, tube).shape();
    assertThat(left.contains(RationalVector.of(0.801, 8.789))).isTrue();
    assertThat(left.contains(RationalVector.of(0.7999, 5))).isFalse();
    assertThat(left.contains(RationalVector.of(6, 3.7901))).isFalse();
  }

  @Test
  void aZonotopeIsAPolytopeAtAnySize() {
    // A prism over a polygon of 100 generators, with 5,050 choices of two.
    double[][] generators = new double[101][];
    Arrays.setAll(generators, t -> t < 100 ? v(1, t, t) : v(0, 0, 1));
    Geometry prism = Geometry.of(Zonotope.of(new double[3], generators));
    assertThat(prism.asPolytope()).isEmpty();
    assertThat(prism.toPolytope().orElseThrow().irredundantRows()).hasSize(202);
    assertThat(Budget.current().atMost(1).call(prism::withFacets).asPolytope()).isEmpty();
    Answers answers =
        AnalysisPlan.of(Quantity.FACETS, Quantity.VERTICES).run(prism.shape(), Norm.INFINITY);
    assertThat(answers.facets()).contains(202);
    assertThat(answers.vertices()).contains(BigInteger.valueOf(400));

    assertThat(DISC.prepare().toPolytope()).isEmpty();
  }
}
