package dev.sharpness.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.regret.ConfidenceSet;
import dev.sharpness.regret.Problem;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFilesTest {
  private static final String PROBLEM =
      """
      safety: {box: {lower: [-1], upper: [2]}}
      actions: {ball: {center: [0, 0], radius: 3}}
      reward: {min: [{linear: [1], offset: 1/2}, {linear: [-1]}]}
      theta: [0.5, 0.25]
      S: 1
      noise: 0
      horizon: 1e6
      delta: 1/20
      regularization: 0.1
      """;

  private static Problem read(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return ProblemFiles.read(new ByteArrayInputStream(bytes), "problem").problem();
  }

  @Test
  void readsEveryField() {
    Problem problem = read(PROBLEM + "exploration: 40\nconfidenceSet: l1\nreachable: true\n");
    assertThat(problem.theta()).contains(List.of(RationalVector.of(0.5, 0.25)));
    assertThat(problem.reward().at(-1)).isEqualTo(-0.5);
    assertThat(problem.horizon()).isEqualTo(1_000_000);
    assertThat(problem.delta()).isEqualTo(0.05);
    assertThat(problem.exploration()).hasValue(40);
    assertThat(problem.confidenceSet()).isEqualTo(ConfidenceSet.L1);
    assertThat(problem.isReachable()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "horizon: 1e6 | horizn: 1e6 | line 7.*did you mean 'horizon'",
        "horizon: 1e6 | horizon: 2.5 | line 7.*whole number",
        "S: 1 | # none | 'S' is missing",
        "delta: 1/20 | delta: 1 | line 8, field delta.*below 1",
        "noise: 0 | noise: -1 | line 6, field noise",
        "[0.5, 0.25] | [[1, 2, 3]] | line 4.*2 columns",
        "offset: 1/2 | ofset: 1/2 | did you mean 'offset'",
        "{linear: [-1]} | {linear: [-1, 1]} | line 3.*one dimension",
        "{min: | {target: [1], min: | just one",
        "noise: 0 | confidenceSet: l2 | 'noise' is missing"
      })
  void aMistakeIsLocated(String right, String wrong, String pattern) {
    assertThatThrownBy(() -> read(PROBLEM.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(".*" + pattern + ".*");
  }
}
