package dev.sharpness.regret;

import static dev.sharpness.regret.Problems.ball;
import static dev.sharpness.regret.Problems.box;
import static dev.sharpness.regret.Problems.cube;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.regret.internal.TwoThirdsPower;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class PredictionTest {
  private static final Reward REWARD = Reward.linear(2, -1);
  private static final Shape SQUARE = box(-1, -1, 1, 1);

  private static Problem paper(int number, ConfidenceSet shape, long horizon) {
    Problem given = Problems.paper(number);
    return Problem.builder(given.safety(), given.actions(), given.reward())
        .theta(given.theta().orElseThrow())
        .rowBound(given.rowBound())
        .noise(given.noise())
        .regularization(given.regularization())
        .delta(given.delta())
        .confidenceSet(shape)
        .horizon(horizon)
        .build();
  }

  @ParameterizedTest
  @CsvSource({
    "1, ELLIPSOID, 272.503050258, 151034, 79635888.7755, 185517530.287, 20962821",
    "2, L1, 394.289998003, 135721, 106557761.013, 375337199.229, 47332163",
    "3, ELLIPSOID, 99.7086983730, 135721, 93291777.0443, 296060158.776, 44919293"
  })
  void boundsMatchAnIndependentComputation(
      int number,
      ConfidenceSet shape,
      double tH,
      long rounds,
      double theorem,
      double corollary,
      double refined) {
    Prediction prediction = Prediction.of(paper(number, shape, 50_000_000));
    assertThat(prediction.beta()).isCloseTo(0.114369875048, within(1e-11));
    assertThat(prediction.tH()).isCloseTo(tH, withinPercentage(1e-6));
    assertThat(prediction.exploration()).isEqualTo(rounds);
    assertThat(total(prediction, BoundKind.THEOREM)).isCloseTo(theorem, withinPercentage(1e-5));
    assertThat(total(prediction, BoundKind.COROLLARY)).isCloseTo(corollary, withinPercentage(1e-5));
    assertThat(total(prediction, BoundKind.REFINED)).isCloseTo(refined, withinPercentage(0.01));
  }

  private static double total(Prediction prediction, BoundKind kind) {
    return prediction.bound(kind).orElseThrow().total();
  }

  @Test
  void noOtherExplorationBeatsTheRefinedOne() {
    Shape ell = Difference.of(box(-1, -1, 2, 2), box(0.5, -1, 2, -0.5));
    for (Shape safety : List.of(SQUARE, ball(1, 0.2, 0), ell)) {
      Problem problem = Problems.wide(safety, REWARD).horizon(3_000_000).build();
      RegretBound best = Prediction.of(problem).bound(BoundKind.REFINED).orElseThrow();
      for (double factor : new double[] {0.5, 0.9, 1.1, 2}) {
        Problem other = problem.toBuilder().exploration((long) (factor * best.rounds())).build();
        assertThat(total(Prediction.of(other), BoundKind.REFINED))
            .isGreaterThan(best.total() * (1 - 1e-4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"THEOREM", "REFINED"})
  void theAdvisedHorizonsDoWhatTheyPromise(BoundKind kind) {
    Prediction tooShort = Prediction.of(Problems.paper(3));
    assertThat(tooShort.bound(kind)).isEmpty();
    long covered = tooShort.firstCovered(kind).orElseThrow().horizon();
    assertThat(Prediction.of(paper(3, ConfidenceSet.L1, covered)).bound(kind)).isPresent();
    assertThat(Prediction.of(paper(3, ConfidenceSet.L1, covered - 1)).bound(kind)).isEmpty();
    long informative = tooShort.firstInformative(kind).orElseThrow().horizon();
    assertThat(Prediction.of(paper(3, ConfidenceSet.L1, informative)).bound(kind))
        .hasValueSatisfying(bound -> assertThat(bound.isVacuous()).isFalse());
    assertThat(
            Prediction.of(paper(3, ConfidenceSet.L1, informative * 9 / 10))
                .bound(kind)
                .filter(bound -> !bound.isVacuous()))
        .isEmpty();
  }

  @Test
  void theCurveOfABoundIsNeverBelowTheBound() {
    Shape kite = Polytope.hull(new double[][] {{-1, 0}, {0, 1}, {4, 0.3}, {3.9, -0.1}, {0, -1}});
    Problem problem = Problems.wide(kite, REWARD).horizon(1_000_000).build();
    Prediction prediction = Prediction.of(problem);
    for (long rounds = prediction.leastExploration(BoundKind.REFINED);
        rounds < 1_000_000;
        rounds *= 3) {
      double exact =
          total(Prediction.of(problem.toBuilder().exploration(rounds).build()), BoundKind.REFINED);
      assertThat(prediction.boundAt(BoundKind.REFINED, 1_000_000, rounds).orElseThrow().total())
          .isBetween(exact * (1 - 1e-9), exact * 1.2);
    }
  }

  @Test
  void actionsThatBindCutTheResponses() {
    Problem problem =
        Problems.of(SQUARE, cube(3, 0, 0.4), REWARD)
            .theta(new double[][] {{1, 0, 0}, {0, 0.5, 1}})
            .build();
    Prediction prediction = Prediction.of(problem);
    assertThat(prediction.reachesSafetySet()).isFalse();
    assertThat(prediction.maxShrinkage().value()).isCloseTo(0.2, within(1e-12));
    assertThat(prediction.diameter().value()).isCloseTo(Math.hypot(0.4, 0.6), within(1e-12));
    assertThat(prediction.constants().actionNorm()).isCloseTo(0.4 * Math.sqrt(3), within(1e-9));
  }

  @Test
  void explorationFindsTheLargestBallInACorner() {
    ProblemConstants constants =
        ProblemConstants.of(Problems.of(SQUARE, cube(3, 0, 5), REWARD).build());
    double radius = (1 / 1.2) / (1 + Math.sqrt(3));
    assertThat(constants.explorationRadius()).isCloseTo(radius, within(1e-8));
    assertThat(constants.lambdaMin()).isCloseTo(radius * radius / 3, within(1e-8));
    assertThat(constants.explorationNorm()).isCloseTo(1 / 1.2, within(1e-8));
  }

  @Test
  void farWallsDoNotBlurTheNearOnes() {
    Problem problem = Problems.of(box(-1.2e-3, -1, 1e15, 1), cube(2, 0, 1e18), REWARD).build();
    assertThat(ProblemConstants.of(problem).explorationRadius())
        .isCloseTo(1e-3 / (1 + Math.sqrt(2)), withinPercentage(1e-6));
  }

  @Test
  void aSizeThatWouldOverflowIsRefused() {
    Problem problem = Problems.wide(SQUARE, REWARD).rowBound(1e300).build();
    assertThatThrownBy(() -> Prediction.of(problem)).hasMessageContaining("S is 1e300, outside");
  }

  @Test
  void noTimeStillGivesABoundThatHolds() {
    for (Shape safety : List.of(ball(1, 0.2, 0), Problems.paper(1).safety())) {
      int n = safety.dimension();
      Problem problem =
          Problems.of(safety, cube(n, -40, 40), Reward.target(new double[n]))
              .reachable(true)
              .horizon(3_000_000_000L)
              .build();
      Prediction hurried = Prediction.of(problem, Duration.ZERO);
      assertThat(total(hurried, BoundKind.REFINED))
          .isFinite()
          .isGreaterThan(total(Prediction.of(problem), BoundKind.REFINED) * (1 - 1e-3));
      assertThat(hurried.firstCovered(BoundKind.REFINED)).isPresent();
    }
  }

  @Test
  void inOneDimensionTheCentreAddsToLambda() {
    Problem problem = Problems.of(cube(1, -6, 6), cube(1, 1, 2), Reward.linear(1)).build();
    assertThat(ProblemConstants.of(problem).lambdaMin()).isCloseTo((1 + 4) / 2.0, within(1e-8));
  }

  @Test
  void theUsersStatementStandsInForTheta() {
    Problem.Builder blind = Problems.of(SQUARE, ball(8, 0, 0, 0), REWARD).horizon(3_000_000);
    assertThatThrownBy(() -> Prediction.of(blind.build())).hasMessageContaining("reachable");
    double stated = total(Prediction.of(blind.reachable(true).build()), BoundKind.THEOREM);
    assertThat(total(Prediction.of(blind.theta(Problems.WIDE).build()), BoundKind.THEOREM))
        .isEqualTo(stated);
  }

  static Stream<Arguments> brokenAssumptions() {
    Shape actions = ball(8, 0, 0, 0);
    return Stream.of(
        Arguments.of(Problems.wide(box(1, 1, 2, 2), REWARD), "origin"),
        Arguments.of(Problems.wide(box(0, -1, 2, 2), REWARD), "origin"),
        Arguments.of(Problems.wide(Difference.of(SQUARE, ball(0.5, 0, 0)), REWARD), "origin"),
        Arguments.of(Problems.wide(SQUARE, REWARD).rowBound(0.5), "raise S to 1.06302"),
        Arguments.of(Problems.wide(box(1, 1, -1, 2), REWARD), "the safety set: .*empty"),
        Arguments.of(Problems.of(SQUARE, box(0, 0, 1, 0), REWARD), "the action set: .*interior"),
        Arguments.of(Problems.of(SQUARE, cube(1, -1, 1), REWARD), "n <= d"),
        Arguments.of(Problems.of(SQUARE, box(1, 1, 2, 2), REWARD), "lower S below 0.707106"),
        Arguments.of(Problems.of(SQUARE, Union.of(SQUARE, box(0, 0, 2, 2)), REWARD), "convex"),
        Arguments.of(Problems.of(SQUARE, ball(0.5, 0, 0), REWARD).reachable(true), "cannot hold"),
        Arguments.of(
            Problems.of(SQUARE, actions, REWARD).theta(new double[][] {{1, 0, 0}, {0.5, 0, 0}}),
            "rank is 1"));
  }

  @ParameterizedTest
  @MethodSource("brokenAssumptions")
  void aBrokenAssumptionIsNamed(Problem.Builder problem, String pattern) {
    assertThatThrownBy(() -> Prediction.of(problem.build()))
        .isInstanceOf(OutsideTheoryException.class)
        .hasMessageMatching(".*" + pattern + ".*");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1000, 100", "1001, 101", "27000000, 90000", "1000000000000000, 10000000000"})
  void twoThirdsPowerIsExactAtCubes(long horizon, long expected) {
    assertThat(TwoThirdsPower.ceiling(horizon)).isEqualTo(expected);
  }
}
