package dev.sharpness.regret;

import static dev.sharpness.regret.Problems.cube;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.bandit.SafeLearner;
import dev.sharpness.regret.internal.ConfidenceRadius;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** With one action coordinate, the paper's β is too small. */
class ConfidenceRadiusTest {
  private static final Problem ONE_ACTION =
      Problem.builder(cube(1, -1, 1), cube(1, -1, 1), Reward.linear(1))
          .theta(new double[][] {{0.4}})
          .rowBound(0.5)
          .noise(1)
          .regularization(1)
          .delta(1e-4)
          .horizon(1000)
          .build();

  @Test
  void theBoundsAndTheLearnerCountDeltaTwice() {
    assertThat(Prediction.of(ONE_ACTION).beta()).isCloseTo(30.612271257053028, within(1e-9));
    assertThat(SafeLearner.of(ONE_ACTION, 1).uncertainty(1))
        .isCloseTo(Math.sqrt(2 * Math.log(1e4)) + 0.5, within(1e-9));
  }

  /** Every action is 1, so V = ν + t. A tiny S leaves the noise's term to hold by itself. */
  @Test
  void theConfidenceSetMissesThetaInAtMostDeltaOfTheRuns() {
    int runs = 20_000;
    double delta = 0.005;
    Problem problem = ONE_ACTION.toBuilder().rowBound(1e-9).delta(delta).build();
    ConfidenceRadius radius = new ConfidenceRadius(problem, 1);
    double[] ours = new double[300];
    double[] papers = new double[ours.length];
    for (int t = 1; t < ours.length; t++) {
      ours[t] = radius.after(t) * Math.sqrt(1 + t);
      papers[t] = Math.sqrt(Math.log((1 + t) / delta) * (1 + t));
    }
    assertThat(missRate(ours, runs)).isPositive().isLessThan(delta);
    assertThat(missRate(papers, runs)).isGreaterThan(4 * delta);
  }

  /** Returns the part of the runs in which the summed noise ever passes its limit. */
  private static double missRate(double[] limits, int runs) {
    SplittableRandom random = new SplittableRandom(1);
    int missed = 0;
    for (int run = 0; run < runs; run++) {
      double sum = 0;
      for (int t = 1; t < limits.length; t++) {
        sum += random.nextGaussian();
        if (Math.abs(sum) > limits[t]) {
          missed++;
          break;
        }
      }
    }
    return (double) missed / runs;
  }
}
