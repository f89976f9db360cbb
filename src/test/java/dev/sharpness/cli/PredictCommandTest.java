package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The answer that {@code predict} opens with. */
class PredictCommandTest {
  private static final String BLIND =
      """
      safety: {constraints: {cable: p <= 2, sag: q >= -1, load: p >= -1, swell: q <= 1}}
      actions: {ball: {center: [0, 0], radius: 8}}
      reward: {linear: [3, -1]}
      S: 1.2
      noise: 0.05
      delta: 0.05
      horizon: 100000
      """;
  private static final String KNOWN = BLIND + "theta: [[1, 0.2], [-0.3, 1]]\n";

  @TempDir Path folder;

  private String file(String problem) throws IOException {
    return Files.writeString(folder.resolve("problem.yaml"), problem).toString();
  }

  private static String words(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().replaceAll("\\s+", " ");
  }

  @Test
  void theAnswerComesFirstAndNamesTheCostlyConstraints() throws IOException {
    assertThat(words(Run.of("predict", file(KNOWN), "--learner", "certified")))
        .containsSubsequence(
            "the certified learner will probably lose about",
            "an estimate, not a bound",
            "With probability 0.95 it loses at most",
            "certified 0",
            "cable",
            "sag",
            "paper",
            "exploration",
            "Assumptions");
  }

  @Test
  void followingTheAdviceOnACostlyExplorationLosesWhatItSays() throws IOException {
    String text = words(Run.of("predict", file(KNOWN)));
    assertThat(text).contains("Write 'learner: certified' to lose about", "with a guarantee");
    String promised = text.replaceAll(".*Write 'exploration: 20' to lose about (\\S+) .*", "$1");
    assertThat(words(Run.of("predict", file(KNOWN + "exploration: 20"))))
        .contains("will probably lose about " + promised + ";", "no guarantee for the paper's")
        .doesNotContain("Write 'exploration");
  }

  @Test
  void simulateShowsTheSameForecast() throws IOException {
    String file = file(KNOWN.replace("100000", "500") + "learner: certified");
    Run predicted = Run.of("predict", file, "--json");
    Run simulated = Run.of("simulate", file, "--json", "--trials", "1");
    assertThat(predicted.json("forecast.rowNames")).isEqualTo(List.of("cable", "sag"));
    assertThat(predicted.number("forecast.total"))
        .isPositive()
        .isLessThan(predicted.number("certifiedBound.total"));
    assertThat(simulated.json("prediction.forecast")).isEqualTo(predicted.json("forecast"));
  }

  @Test
  void withoutABasisOnlyTheCertifiedBoundIsLeft() throws IOException {
    String file = file(BLIND);
    assertThat(Run.of("predict", file).status()).isEqualTo(2);
    String report = folder.resolve("report.html").toString();
    assertThat(words(Run.of("predict", file, "--learner", "certified", "--report", report)))
        .contains("There is no forecast", "it loses at most", "has no basis");
    assertThat(Files.readString(Path.of(report))).contains("has no basis").doesNotContain("H of Y");
    Run blind = Run.of("predict", file, "--learner", "certified", "--json");
    for (String field : new String[] {"forecast", "refinedBound", "maxShrinkage"}) {
      assertThat(blind.json(field)).as(field).isNull();
    }
    assertThat(blind.json("certifiedBound"))
        .isEqualTo(Run.of("predict", file(KNOWN), "--json").json("certifiedBound"));
  }
}
