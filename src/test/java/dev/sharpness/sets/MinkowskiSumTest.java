package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Rationals;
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
  void aZonotopeIsAPolytopeAtAnySize() {
    double[][] generators = new double[34][];
    Arrays.setAll(generators, t -> v(1, t, t * t, t * t * t));
    PreparedShape zonotope = Zonotope.of(new double[4], generators).prepare();
    assertThat(zonotope.asPolytope()).isEmpty();
    assertThat(zonotope.toPolytope().orElseThrow().irredundantRows()).hasSize(34 * 33 * 32 / 3);
    assertThat(DISC.prepare().toPolytope()).isEmpty();
  }
}
