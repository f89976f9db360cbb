package dev.sharpness.bandit.internal.step;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.regret.ConfidenceSet;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RidgeEstimatorTest {
  @Test
  void staysAccurateOverTenMillionNearlyEqualActions() {
    double[] theta = {0.3, -0.7, 0.2};
    RidgeEstimator estimator = new RidgeEstimator(1, 3, 1e-12, ConfidenceSet.ELLIPSOID);
    SplittableRandom random = new SplittableRandom(1);
    double[] action = new double[3];
    double[] response = new double[1];
    for (int round = 0; round < 10_000_000; round++) {
      double spread = round < 100 ? 1 : 1e-6;
      for (int k = 0; k < 3; k++) {
        action[k] = (round < 100 ? 0 : 100 + k) + spread * (random.nextDouble() - 0.5);
      }
      response[0] = Doubles.dot(theta, action);
      estimator.observe(action, response);
    }
    assertThat(estimator.region(1).estimate()[0]).containsExactly(theta, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithExactRidgeRegression(ConfidenceSet shape) {
    SplittableRandom random = new SplittableRandom(2);
    RidgeEstimator estimator = new RidgeEstimator(1, 4, 1, shape);
    List<RationalVector> data = new ArrayList<>(Matrices.identity(4));
    RationalVector moment = RationalVector.zero(4);
    for (int round = 0; round < 20; round++) {
      double[] action = random.ints(4, -9, 30).asDoubleStream().toArray();
      int response = random.nextInt(-9, 9);
      estimator.observe(action, new double[] {response});
      data.add(RationalVector.of(action));
      moment = moment.plus(RationalVector.of(action).times(Rational.of(response)));
    }
    List<RationalVector> inverse =
        Matrices.inverse(Matrices.multiply(Matrices.transpose(data), data)).orElseThrow();

    ConfidenceRegion confidence = estimator.region(3);
    assertThat(confidence.estimate()[0])
        .containsExactly(Matrices.apply(inverse, moment).toDoubles(), within(1e-13));
    List<RationalVector> root = RationalVector.rows(confidence.whitening());
    List<RationalVector> square =
        Matrices.multiply(shape == ConfidenceSet.L1 ? root : Matrices.transpose(root), root);
    for (int i = 0; i < 4; i++) {
      double factor = shape == ConfidenceSet.L1 ? 9 * 4 : 9;
      assertThat(square.get(i).toDoubles())
          .containsExactly(Doubles.times(factor, inverse.get(i).toDoubles()), within(1e-13));
    }
  }
}
