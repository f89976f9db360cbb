package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Limit;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Uncertainty;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PriceTest {
  /** The square [0, 4]², whose upper corner a third row touches. */
  private static final Polytope TOUCHED =
      Polytope.of(
          new double[][] {{1, 1}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}}, new double[] {8, 4, 4, 0, 0});

  private static AnalysisPlan gaining(double... gains) {
    return AnalysisPlan.of().pricing(Objective.maximize(RationalVector.of(gains)));
  }

  @Test
  void aDegenerateOptimumTakesTheDearestMultipliers() {
    Answers answers = gaining(1, 1).run(TOUCHED, Norm.ONE);
    Price price = answers.price().orElseThrow();
    assertThat(price.perUnit()).isEqualTo(Enclosure.exactly(2));
    assertThat(price.optimum()).isEqualTo(Enclosure.exactly(8));
    assertThat(price.shares()).containsExactly(new Price.Share(1, 0.5), new Price.Share(2, 0.5));
    assertThat(answers.get(Quantity.MAX_SHRINKAGE)).isEmpty();
  }

  @Test
  void anIrrationalPriceIsEnclosed() {
    Polytope triangle =
        Polytope.of(new double[][] {{1, 1}, {-1, 0}, {0, -1}}, new double[] {1, 0, 0});
    Enclosure price = gaining(1, 1).run(triangle, Norm.EUCLIDEAN).get(Quantity.PRICE).orElseThrow();
    Rational lower = Rational.ofBinary(price.lower());
    Rational upper = Rational.ofBinary(price.upper());
    assertThat(Rational.of(2)).isStrictlyBetween(lower.times(lower), upper.times(upper));
    assertThat(price.isWithin(1e-14)).isTrue();
  }

  @Test
  void errorsThatPointAwayCostNothing() {
    Uncertainty falling = Uncertainty.of(Polytope.box(new double[] {-1, -3}, new double[] {0, 0}));
    Price free = gaining(1, 1).run(TOUCHED, falling).price().orElseThrow();
    assertThat(free.perUnit().upper()).isZero();
    assertThat(free.shares()).isEmpty();
    assertThat(gaining(-1, -1).run(TOUCHED, falling).price().orElseThrow().shares())
        .containsExactly(new Price.Share(4, 0.75), new Price.Share(3, 0.25));
  }

  @Test
  void theCurveKeepsTheOrderOfItsDeltas() {
    AnalysisPlan plan = gaining(3, 0).and(Quantity.PRICE_CURVE);
    assertThat(plan.at(0.5, 0, 1).without(Quantity.SHARPNESS).run(TOUCHED, Norm.ONE).priceCurve())
        .extracting(sample -> sample.loss().value())
        .containsExactly(1.5, 0.0, 3.0);
    assertThatThrownBy(() -> plan.at(3).without(Quantity.SHARPNESS).run(TOUCHED, Norm.ONE))
        .isInstanceOf(OutsideTheoryException.class);
  }

  @Test
  void withoutTimeThePriceIsOnlyEnclosed() {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(TOUCHED, Norm.ONE);
    Answers answers = gaining(1, 1).within(Duration.ZERO).run(analysis);
    assertThat(answers.get(Quantity.PRICE).orElseThrow().contains(2)).isTrue();
    assertThat(answers.limits(Quantity.PRICE)).containsExactly(Limit.TIME);
  }

  @Test
  void anObjectiveNeedsAPolytopeOfItsDimension() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gaining(1).run(TOUCHED, Norm.ONE))
        .withMessageContaining("2, found 1");
    Ball disc = new Ball(RationalVector.zero(2), Rational.ONE, Norm.EUCLIDEAN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gaining(1, 1).run(disc, Norm.ONE))
        .withMessageContaining("no convex polytope");
  }
}
