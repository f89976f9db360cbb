package dev.sharpness.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.bandit.Simulation;
import dev.sharpness.bandit.Simulator;
import dev.sharpness.io.ProblemFiles;
import dev.sharpness.regret.BoundKind;
import dev.sharpness.regret.Prediction;
import dev.sharpness.regret.Problem;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers are those that release 0.1.0 printed for these problem files. */
class StoredProblemsTest {
  /** The last digits of L and ρ may move with the geometry. Another seed moves the first ones. */
  private static final Percentage SAME = withinPercentage(1e-4);

  @ParameterizedTest
  @CsvSource({
    "box-binding, 2.8399999999469334, 177.26090935875771, 196.9071542128687",
    "ell-min, 0.9999999999800004, 96.41875086624896, 90.24374957292221",
    "ellipse-target, -1.4893056044689734, 119.0409300477659, 122.67496193631186",
    "hole-target, -0.35857864378541227, 86.9350374765218, 87.820177721827",
    "lens-linear, 12.680339887367039, 626.5668122443409, 664.6625610709802"
  })
  void aSeededStudyKeepsItsRegret(String name, double optimum, double first, double second) {
    Simulation study = Simulator.of(problem(name + ".yaml")).seed(7).trials(2).run();
    assertThat(study.optimum().value()).isCloseTo(optimum, SAME);
    assertThat(study.trials().get(0).regret()).isCloseTo(first, SAME);
    assertThat(study.trials().get(1).regret()).isCloseTo(second, SAME);
    assertThat(study.violations()).isZero();
  }

  @Test
  void aPredictionKeepsItsBounds() {
    Prediction prediction = Prediction.of(problem("reachable.json"));
    assertThat(prediction.beta()).isCloseTo(0.22346332217455792, SAME);
    assertThat(prediction.exploration()).isEqualTo(10_000);
    assertThat(prediction.bound(BoundKind.THEOREM).orElseThrow().total())
        .isCloseTo(568121.8997162885, SAME);
    assertThat(prediction.bound(BoundKind.REFINED).orElseThrow().total())
        .isCloseTo(349075.5571933349, SAME);
  }

  private static Problem problem(String name) {
    return ProblemFiles.read(Release.file("problems/" + name)).problem();
  }
}
