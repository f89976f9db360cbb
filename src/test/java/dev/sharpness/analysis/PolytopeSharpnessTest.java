package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolytopeSharpnessTest {
  private static void assertIs(Enclosure actual, double expected) {
    assertThat(actual.lower()).isCloseTo(expected, withinPercentage(1e-6));
    assertThat(actual.upper()).isCloseTo(expected, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 5.773502691896257, 3.333333333333333, 2, 3",
    "2, 6.666666666666666, 4, 3.045474875554776, 5",
    "3, 6.882472016116853, 4.285714285714286, 4.372281323269015, 7"
  })
  void thePapersThreeSets(int stretch, double euclideanH, double h, double k, double slope) {
    Polytope set =
        Polytope.hull(
            new double[][] {
              {10 * stretch, 0, 0},
              {-10 * stretch, 0, 0},
              {0, 10, 0},
              {0, -10, 0},
              {0, 0, 10},
              {0, 0, -10}
            });
    assertIs(SharpnessAnalysis.of(set, Norm.ONE).maxShrinkage(), 10);
    assertIs(SharpnessAnalysis.of(set, Norm.EUCLIDEAN).maxShrinkage(), euclideanH);
    SharpnessAnalysis analysis = SharpnessAnalysis.of(set, Norm.INFINITY);
    assertIs(analysis.maxShrinkage(), h);
    assertIs(analysis.k().orElseThrow().condition(), k);
    assertIs(analysis.slope(), slope);
  }

  @Test
  void aRectangleTurnedInFloatingPointDoesNotJumpAtH() {
    double[][] a = new double[4][];
    Arrays.setAll(
        a, j -> new double[] {Math.cos(0.63 + j * Math.PI / 2), Math.sin(0.63 + j * Math.PI / 2)});
    SharpnessAnalysis analysis =
        SharpnessAnalysis.of(Polytope.of(a, new double[] {7, 1, 7, 1}), Norm.EUCLIDEAN);
    assertIs(analysis.slope(), Math.sqrt(2));
    assertIs(analysis.k().orElseThrow().condition(), 1);
    assertIs(analysis.at(1).distance(), Math.sqrt(2));
    assertThatThrownBy(() -> analysis.at(1.000001))
        .isInstanceOf(OutsideTheoryException.class)
        .hasMessageContaining("maximum shrinkage");
  }

  @Test
  void aSlabFarThinnerThanTheLastDigitOfItsLength() {
    Rational width = Rational.parse("1e-30");
    List<RationalVector> a =
        RationalVector.rows(new double[][] {{3, 4}, {-3, -4}, {4, -3}, {-4, 3}});
    Rational far = Rational.of(1234567);
    RationalVector b =
        RationalVector.of(List.of(far.plus(width), far.negate(), Rational.of(2500), Rational.ZERO));
    SharpnessAnalysis analysis = SharpnessAnalysis.of(Polytope.of(a, b), Norm.EUCLIDEAN);
    assertIs(analysis.maxShrinkage(), 1e-31);
    assertIs(analysis.diameter(), 500);
    assertIs(analysis.slope(), Math.sqrt(2));
  }

  @Test
  void aBoxOfFiftyDimensionsSplitsEvenWithARedundantRowAcrossIt() {
    double[] ones = DoubleStream.generate(() -> 1).limit(50).toArray();
    Polytope box =
        Polytope.box(new double[50], ones)
            .intersect(Polytope.of(new double[][] {ones}, new double[] {50}));
    SharpnessAnalysis analysis = SharpnessAnalysis.of(box, Norm.INFINITY);
    assertThat(box.vertexCount()).isEqualTo(BigInteger.ONE.shiftLeft(50));
    assertIs(analysis.at(0.25).distance(), 0.25 * Math.sqrt(50));
    assertIs(analysis.diameter(), Math.sqrt(50));
    assertIs(analysis.k().orElseThrow().condition(), 1);
  }

  @Test
  void tooManyVerticesGiveAnEnclosure() {
    int m = 30;
    List<RationalVector> turn =
        IntStream.range(0, m)
            .mapToObj(
                i ->
                    RationalVector.unit(m, i)
                        .minus(RationalVector.generate(m, k -> Rational.of(2, m))))
            .toList();
    double[] ones = DoubleStream.generate(() -> 1).limit(m).toArray();
    Polytope turned = Polytope.box(new double[m], ones).image(turn, RationalVector.zero(m));
    SharpnessAnalysis analysis =
        SharpnessAnalysis.of(turned, Norm.EUCLIDEAN, Duration.ofMillis(300));
    assertIs(analysis.maxShrinkage(), 0.5);
    assertThat(analysis.slope().lower()).isLessThanOrEqualTo(Math.sqrt(m));
    assertThat(analysis.slope().upper()).isGreaterThan(Math.sqrt(m));
  }
}
