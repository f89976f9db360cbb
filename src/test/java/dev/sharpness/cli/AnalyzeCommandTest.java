package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
  private static final String FEEDER = "examples/feeder.yaml";

  @TempDir Path folder;

  @Test
  void theTextFitsAScreenAndNamesTheWorstCorner() {
    Run run = Run.of("analyze", FEEDER);
    assertThat(run.status()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains("(p = 0, q = 2.75), on no export, voltage");
    assertThat(run.out().lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 100);
  }

  @Test
  void aPointFarFromTheOriginKeepsTheDigitsThatMatter() throws IOException {
    Path box =
        Files.writeString(
            folder.resolve("far.yaml"), "box: {lower: [6000000, 0], upper: [6000001, 1]}");
    assertThat(Run.of("analyze", box).out()).contains("around (6000000.5, 0.5)");
  }

  @Test
  void jsonHoldsListedDeltasThenTheCurve() {
    Run run =
        Run.of("analyze", FEEDER, "--delta", "0.5,0", "--curve", 2, "--max-loss", "1/2", "--json");
    assertThat(run.number("sharpness.0.value"))
        .isCloseTo(1.346291201783626, withinPercentage(1e-10));
    assertThat(run.number("sharpness.1.upper")).isZero();
    assertThat(run.number("sharpness.3.delta")).isCloseTo(11.0 / 14, withinPercentage(1e-10));
    assertThat(run.json("sharpness.0.from")).isEqualTo(List.of(0.0, 2.75));
    assertThat(run.json("K.rows")).isEqualTo(List.of(2, 4));
    assertThat(run.number("maxDelta.value"))
        .isCloseTo(0.25 / 1.346291201783626, withinPercentage(1e-6));
    assertThat(run.number("gamma.value"))
        .isCloseTo(Math.hypot(2.5, 2.75) * 14 / 11, withinPercentage(1e-9));
    assertThat(run.json("polytopeSharp")).isEqualTo("yes");
  }

  @Test
  void whatIsNotAskedForIsNull() {
    Run run = Run.of("analyze", FEEDER, "--only", "vertices", "--json");
    assertThat(run.json("vertices")).isEqualTo(4);
    assertThat(Stream.of("K", "slope", "sharpness", "gamma", "linear").map(run::json))
        .containsOnlyNulls();
  }

  @Test
  void theLocaleChangesNothing() {
    String usual = Run.of("analyze", FEEDER).out();
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(Run.of("analyze", FEEDER, "--norm", "INF").out()).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void withoutTimeTheAnswerIsAnEnclosureAndSaysSo() {
    Run run =
        Run.of(
            "analyze",
            "src/bench/instances/curve-8x60.json",
            "--time-limit",
            "1e-9",
            "--curve",
            1,
            "--json");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("only an enclosure");
    assertThat(run.number("sharpness.0.lower")).isLessThan(3.5457);
    assertThat(run.json("vertices")).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"A": [[1], [-1]], "b": [0, -1]}          | 3 | empty: row 1 and row 2
          {"A": [[1, 0], [0, 1]], "b": [1, 1]}      | 3 | unbounded
          {"vertices": [[0, 0], [1, 1]]}            | 3 | no interior
          {"A": [[1e-300], [-1]], "b": [1e300, 0]}  | 2 | out of range
          {"vertices": [[0, 0], [1e200, 0], [0, 1e-200]]} | 2 | out of range
          {"safety": {}, "actions": {}}             | 2 | found a problem
          {"A": [[1], [-1]], "b": [0]}              | 2 | expected 2 entries
          """)
  void aSetThatIsNoBodyIsRefused(String set, int status, String message) throws IOException {
    Run run = Run.of("analyze", Files.writeString(folder.resolve("set.json"), set));
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--delta, 50, 3, maximum shrinkage",
    "--delta, -1, 2, 0 or more",
    "--delta, NaN, 2, finite",
    "--norm, 0.5, 2, p >= 1",
    "--only, slop, 2, slope",
    "--only, maxDelta, 2, --max-loss",
    "--curve, 0, 2, --curve",
    "--time-limit, 0, 2, more than 0",
    "--detla, 1, 2, --delta"
  })
  void aWrongOptionIsExplained(String option, String value, int status, String message) {
    Run run = Run.of("analyze", FEEDER, option, value);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"analyze", "check", "shrink", "convert", "predict", "simulate", "completion"})
  void everyCommandHasHelpWithAnExampleAndCompletes(String command) {
    assertThat(Run.of(command, "--help").out())
        .containsPattern("Examples?:\\R.*sharpness " + command);
    assertThat(Run.of("completion").out()).contains("_picocli_sharpness_" + command);
  }

  @Test
  void noCommandIsWrongUsage() {
    assertThat(Run.of().status()).isEqualTo(2);
    assertThat(Run.of("analyse").err()).contains("analyze");
  }
}
