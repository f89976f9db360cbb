package dev.sharpness.bandit;

import static dev.sharpness.regret.Problems.ball;
import static dev.sharpness.regret.Problems.box;
import static dev.sharpness.regret.Problems.cube;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.regret.ConfidenceSet;
import dev.sharpness.regret.LearnerKind;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.Problems;
import dev.sharpness.regret.Reward;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Union;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ForecastTest {
  private static final Polytope RECTANGLE = box(-1, -1, 2, 1);
  private static final Reward REWARD = Reward.linear(3, -1);

  private static Problem.Builder rectangle() {
    return Problems.wide(RECTANGLE, REWARD).exploration(40);
  }

  private static Problem cornerOfActions() {
    return Problems.of(RECTANGLE, cube(2, -0.3, 0.3), REWARD)
        .theta(new double[][] {{1, 0.2}, {-0.3, 1}})
        .confidenceSet(ConfidenceSet.L1)
        .exploration(10)
        .build();
  }

  static Stream<Named<Problem>> problems() {
    Stream<Named<Problem>> papers =
        Stream.of(
            Named.of("a corner of E", rectangle().build()),
            Named.of("no noise", rectangle().noise(0).build()),
            Named.of("the l1 set", rectangle().confidenceSet(ConfidenceSet.L1).build()),
            Named.of("a corner of A", cornerOfActions()),
            Named.of(
                "a disc",
                Problems.wide(ball(1, 0.2, 0), Reward.target(2, 1)).exploration(40).build()),
            Named.of(
                "a target inside",
                Problems.wide(RECTANGLE, Reward.target(0.5, 0.3)).exploration(10).build()),
            Named.of(
                "an L",
                Problems.wide(Union.of(RECTANGLE, box(-1, -2, 0.5, 1)), REWARD)
                    .exploration(40)
                    .build()));
    return papers.flatMap(
        named ->
            Arrays.stream(LearnerKind.values())
                .map(kind -> Named.of(named + ", " + kind, named.getPayload().withLearner(kind))));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void itIsWithinThirtyPercentOfTheSimulatedMean(Problem whole) {
    Problem problem = whole.toBuilder().horizon(300).build();
    // The search among the corners of A varies most between trials.
    int trials = problem.actions() instanceof Polytope ? 100 : 12;
    Simulation simulation = Simulator.of(problem).trials(trials).curvePoints(2).run();
    Forecast forecast = Forecast.of(problem);
    assertThat(forecast.exploration()).isEqualTo(simulation.exploration());
    assertThat(forecast.mayStall()).isFalse();
    for (CurvePoint point : simulation.curve()) {
      assertThat(forecast.at(point.round())).isCloseTo(point.regret().mean(), withinPercentage(30));
    }
    assertThat(forecast.afterExploration())
        .isCloseTo(simulation.regretAfterExploration().mean(), withinPercentage(30));
  }

  /** The start costs most here: without a rival, optimistic actions lose about 570. */
  @Test
  void inEightDimensionsTheCertifiedLearnerStartsQuicklyAndAsForecast() {
    Random random = new Random(8);
    double[][] rows = new double[24][8];
    double[][] theta = new double[8][8];
    for (int i = 0; i < 8; i++) {
      rows[i][i] = 1;
      rows[8 + i][i] = -1;
      rows[16 + i] = random.doubles(8, -1, 1).toArray();
      theta[i][i] = 1;
    }
    Polytope safety = Polytope.of(rows, DoubleStream.generate(() -> 1).limit(24).toArray());
    Problem problem =
        Problems.of(
                safety, ball(8, new double[8]), Reward.linear(random.doubles(8, -1, 1).toArray()))
            .theta(theta)
            .noise(0.02)
            .regularization(2e-4)
            .learner(LearnerKind.CERTIFIED)
            .build();
    double regret = Simulator.of(problem).trials(4).run().regret().mean();

    assertThat(regret).isLessThan(450);
    assertThat(Forecast.of(problem).total()).isCloseTo(regret, withinPercentage(30));
  }

  @Test
  void thePapersSetsPayForTheirMarginsAsThreeToFiveToSeven() {
    double first = Forecast.of(Problems.paper(1)).marginCost();
    assertThat(Forecast.of(Problems.paper(2)).marginCost() / first)
        .isCloseTo(5 / 3.0, withinPercentage(8));
    assertThat(Forecast.of(Problems.paper(3)).marginCost() / first)
        .isCloseTo(7 / 3.0, withinPercentage(8));
  }

  @Test
  void theRowsShareTheCostByTheirMultipliersAndDualNorms() {
    // (4, 1) = 3·(1, 0) + (1, 1), and the rows' 1-norms are 1 and 2; their scale is no matter.
    Polytope cut =
        Polytope.of(
            new double[][] {{-1, 0}, {0, -1}, {10, 0}, {0, 1}, {1, 1}},
            new double[] {1, 1, 10, 2, 1.5});
    Forecast forecast =
        Forecast.of(Problems.wide(cut, Reward.linear(4, 1)).exploration(40).build());
    assertThat(forecast.shares().keySet()).containsExactly(2, 4);
    assertThat(forecast.shares().get(2)).isCloseTo(0.6, within(0.01));
    assertThat(Forecast.of(Problems.paper(1)).shares().values())
        .containsExactly(.25, .25, .25, .25);
    assertThat(Forecast.of(cornerOfActions()).shares()).isEmpty();
  }

  @Test
  void aBillionRoundsAreForecastAlikeEachTime() {
    Problem problem = rectangle().horizon(1_000_000_000).build();
    Forecast forecast = Forecast.of(problem);
    assertThat(Forecast.of(problem).total()).isEqualTo(forecast.total());
    assertThat(forecast.total() / forecast.at(10_000_000)).isBetween(9.0, 12.0);
    assertThat(forecast.at(0)).isZero();
    assertThatThrownBy(() -> forecast.at(1_000_000_001)).hasMessageContaining("from 0 to");
  }

  @Test
  void aRunThatOnlyExploresLosesTheOptimumInEachRound() {
    Forecast forecast = Forecast.of(rectangle().exploration(5000).build());
    assertThat(forecast.total()).isCloseTo(600 * 7, withinPercentage(1e-4));
    assertThat(forecast.afterExploration()).isZero();
  }

  @Test
  void afterOneRoundOfExplorationThePapersLearnerMayStall() {
    Problem hasty = Problems.paper(1).toBuilder().exploration(1).horizon(300).build();
    Forecast forecast = Forecast.of(hasty);
    assertThat(forecast.mayStall()).isTrue();
    assertThat(forecast.total()).isGreaterThan(3 * forecast.marginCost());
    assertThat(forecast.ofCertifiedLearner().mayStall()).isFalse();
  }

  @Test
  void theStatementOfReachStandsInForTheta() {
    Problem.Builder blind =
        Problems.of(RECTANGLE, ball(8, 0, 0, 0), REWARD).learner(LearnerKind.CERTIFIED);
    assertThatThrownBy(() -> Forecast.of(blind.build())).hasMessageContaining("no basis");
    double stated = Forecast.of(blind.reachable(true).build()).total();
    Simulation simulation = Simulator.of(blind.theta(Problems.WIDE).build()).trials(8).run();
    assertThat(stated).isCloseTo(simulation.regret().mean(), withinPercentage(30));
  }

  @Test
  void aJavaRewardIsForecastLikeTheSameOneInAFile() {
    Reward function = Reward.lipschitz(2, REWARD::at, REWARD.lipschitzConstant());
    Problem problem = Problems.wide(RECTANGLE, function).exploration(40).horizon(100).build();
    assertThat(Forecast.of(problem).afterExploration())
        .isCloseTo(
            Forecast.of(rectangle().horizon(100).build()).afterExploration(), withinPercentage(30));
  }

  @Test
  void theAlternativesAreTheForecastsOfTheChangedProblems() {
    Forecast forecast = Forecast.of(rectangle().build());
    assertThat(forecast.ofPaperLearner(100).total())
        .isEqualTo(Forecast.of(rectangle().exploration(100).build()).total());
    assertThat(forecast.ofCertifiedLearner().total())
        .isEqualTo(Forecast.of(rectangle().learner(LearnerKind.CERTIFIED).build()).total());
  }
}
