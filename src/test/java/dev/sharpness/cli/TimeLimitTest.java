package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.LimitExceededException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimeLimitTest {
  private static final String VOLTS =
      """
      difference:
        from: {box: {lower: [-11000, -0.05], upper: [11000, 0.05]}}
        remove: [{ellipsoid: {center: [0, 0], shape: [[25000000, 0], [0, 0.0004]]}}]
      """;

  /** The plug fills the hole and touches its rim, which no search resolves; H is 2. */
  private static final String PLUGGED =
      """
      union:
        - difference:
            from: {box: {lower: [-2, -2], upper: [2, 2]}}
            remove: [{ball: {center: [0, 0], radius: 1}}]
        - ball: {center: [0, 0], radius: 1, norm: 3}
      """;

  @TempDir Path folder;

  private Run analyze(String set, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("set.yaml"), set);
    Object[] words = ("analyze FILE --json " + options).split(" ", -1);
    words[1] = file.toString();
    Run run = Run.of(words);
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  @Test
  void workThatNeverLooksAtTheClockIsLeftBehind() {
    CompletableFuture<String> stalled = new CompletableFuture<>();
    assertThatThrownBy(() -> TimeLimit.awaited(0.01, stalled::join))
        .isInstanceOf(LimitExceededException.class);
    stalled.complete("late");
  }

  @Test
  void theShortestLimitLeavesAProvedCentre() throws IOException {
    Run run = analyze(PLUGGED, "--only maxShrinkage --time-limit 0.001");
    double radius = run.number("maxShrinkage.lower");
    assertThat(radius).isPositive();
    assertThat(run.number("maxShrinkage.upper")).isGreaterThanOrEqualTo(2);
    assertThat(Math.abs(run.number("maxShrinkage.center.0")) + radius).isLessThanOrEqualTo(2);
    assertThat(Math.abs(run.number("maxShrinkage.center.1")) + radius).isLessThanOrEqualTo(2);
    assertThat(run.err()).contains("time limit").doesNotContain("precision");
  }

  @Test
  void noPointIsShownForAShrinkageThatIsNotKnownToLeaveOne() throws IOException {
    Run run = analyze(PLUGGED, "--only sharpness --delta 1.9 --time-limit 0.001");
    assertThat(run.json("sharpness.0.to")).isNull();
    assertThat(run.err()).contains("Δ = 1.9, which may be above the maximum shrinkage");
  }

  @Test
  void aLongCurveEndsWithTheLimit() throws IOException {
    Run run = analyze(PLUGGED, "--only maxShrinkage,sharpness --curve 2000 --time-limit 0.001");
    assertThat(run.number("sharpness.0.upper"))
        .isPositive()
        .isLessThanOrEqualTo(run.number("sharpness.1999.upper"));
  }

  @Test
  void voltsBesidePerUnitValuesFinish() throws IOException {
    Run run = analyze(VOLTS, "--only maxShrinkage,sharpness --delta 0.001,0.05 --time-limit 600");
    assertThat(run.err()).isEmpty();
    assertThat(run.number("sharpness.0.value")).isCloseTo(0.001 * Math.sqrt(2), within(2e-8));
    assertThat(run.number("sharpness.1.value")).isCloseTo(5000.05, within(0.05));
  }

  @Test
  void aShrinkageThatIsLostInRoundingBlamesThePrecision() throws IOException {
    String corner = "polygon: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]";
    Run run = analyze(corner, "--only sharpness --delta 1e-13 --time-limit 600");
    assertThat(run.number("sharpness.0.lower")).isLessThanOrEqualTo(Math.sqrt(2) * 1e-13);
    assertThat(run.err()).contains("precision").doesNotContain("time limit");
  }
}
