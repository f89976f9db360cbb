package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Limit;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class AnalysisPlanTest {
  private static final Duration AMPLE = Duration.ofMinutes(10);
  private static final Polytope TRIANGLE =
      Polytope.of(new double[][] {{-1, 0}, {0, -1}, {1, 4}}, new double[] {0, 0, 4});
  private static final Shape ELL = Difference.of(square(0, 0, 1), square(1, 1, 1));

  private static Shape square(double x, double y, int radius) {
    return new Ball(RationalVector.of(x, y), Rational.of(radius), Norm.INFINITY);
  }

  @Test
  void answersEverythingAboutAPolytope() {
    Set<String> tasks = ConcurrentHashMap.newKeySet();
    Answers answers =
        AnalysisPlan.of(Quantity.values())
            .at(0.1)
            .curve(2)
            .maxLoss(0.5)
            .within(AMPLE)
            .reportingTo((task, fraction) -> tasks.add(task))
            .run(TRIANGLE, Norm.INFINITY);
    double slope = Math.hypot(9, 1);
    assertThat(answers.isFinished()).isTrue();
    assertThat(answers.warnings()).isEmpty();
    assertThat(answers.vertices()).contains(BigInteger.valueOf(3));
    assertThat(answers.get(Quantity.SLOPE).orElseThrow().value()).isCloseTo(slope, within(1e-8));
    assertThat(answers.get(Quantity.MAX_DELTA).orElseThrow().contains(0.5 / slope)).isTrue();
    assertThat(answers.sharpness()).hasSize(3).allMatch(answers::hasPoints);
    assertThat(answers.verdicts().linear()).isEqualTo(Verdict.YES);
    assertThat(tasks).contains("slope", "K");
  }

  @Test
  void computesNoMoreThanItNeedsAndNeverChanges() {
    AnalysisPlan plan = AnalysisPlan.of(Quantity.DIAMETER);
    assertThat(plan.and(Quantity.K).asks(Quantity.K)).isTrue();
    Answers answers = plan.run(TRIANGLE, Norm.ONE);
    assertThat(answers.get(Quantity.DIAMETER)).isPresent();
    assertThat(answers.get(Quantity.K)).isEmpty();
    assertThat(answers.get(Quantity.MAX_SHRINKAGE)).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> plan.at(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> plan.curve(0));
  }

  @Test
  void triesAgainWithMoreTime() {
    AnalysisPlan plan = AnalysisPlan.of(Quantity.MAX_SHRINKAGE, Quantity.SLOPE, Quantity.DIAMETER);
    Answers hurried = plan.within(Duration.ZERO).run(ELL, Norm.EUCLIDEAN);
    assertThat(hurried.limits(Quantity.SLOPE)).containsExactly(Limit.TIME);
    assertThat(hurried.warnings()).singleElement().asString().startsWith("within the time limit,");

    Answers patient = plan.within(AMPLE).run(hurried.analysis());
    assertThat(patient.isFinished()).isTrue();
    assertThat(patient.get(Quantity.MAX_SHRINKAGE).orElseThrow().value())
        .isCloseTo(2 - Math.sqrt(2), within(2e-5));
    assertThat(hurried.isFinished()).isFalse();
  }

  @Test
  void anUnfinishedSlopeIsNarrowedByGammaAndTheCurve() {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(ELL, Norm.EUCLIDEAN, AMPLE);
    Enclosure loss = analysis.at(0.55).distance();
    Enclosure bound = Verdicts.of(analysis).slopeBound().orElseThrow();
    Enclosure slope = Budget.current().atMost(0).call(analysis::slope);
    assertThat(slope.isFinished()).isFalse();
    assertThat(slope.upper()).isFinite().isLessThanOrEqualTo(bound.upper());
    assertThat(slope.upper()).isCloseTo(Math.sqrt(8) / 0.5, within(1e-6));
    assertThat(slope.lower()).isGreaterThan(loss.lower() / 0.5501).isEqualTo(slope.value());
  }

  @Test
  void blamesThePrecisionWhereTimeIsAmple() {
    Answers answers = AnalysisPlan.of().at(1e-13).within(AMPLE).run(ELL, Norm.INFINITY);
    assertThat(answers.limits(Quantity.SHARPNESS)).containsExactly(Limit.PRECISION);
  }

  @Test
  void aHopelessSearchForKBlamesTheTime() {
    double[][] a = new double[60][12];
    double[] b = new double[60];
    for (int j = 0; j < 60; j++) {
      for (int i = 0; i < 12; i++) {
        a[j][i] = Math.round(100 * Math.sin((1 + j / 2) * (i + 1.0) * (i + 2))) * (j % 2 * 2 - 1);
      }
      b[j] = 1;
    }
    Answers answers =
        AnalysisPlan.of(Quantity.K).within(Duration.ofMillis(300)).run(Polytope.of(a, b), Norm.ONE);
    assertThat(answers.limits(Quantity.K)).containsExactly(Limit.TIME);
  }

  @Test
  void aDenserCurveKeepsWhatIsKnown() {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(TRIANGLE, Norm.INFINITY);
    List<Sharpness> known = analysis.atEach(0.201, 0.05);
    assertThat(analysis.curve(4, known))
        .hasSize(5)
        .containsAll(known)
        .extracting(Sharpness::delta)
        .isSorted();
  }
}
