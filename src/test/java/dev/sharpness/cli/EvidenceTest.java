package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every command words a refusal with the file's own names. */
class EvidenceTest {
  private static final String STRIP = "{constraints: [0 <= p <= 1, q >= 0]}";

  @TempDir Path folder;

  private String refusal(String text, String... command) throws IOException {
    Path file = Files.writeString(folder.resolve("in.yaml"), text);
    Run run = Run.of(Stream.concat(Stream.of(command), Stream.of(file)).toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    return run.err();
  }

  @Test
  void aDirectionOfEscape() throws IOException {
    String direction = "the direction (p = 0, q = 1)";
    assertThat(refusal(STRIP, "analyze")).contains(direction);
    assertThat(refusal(STRIP, "check")).contains(direction);
    assertThat(refusal(STRIP, "analyze", "--relative")).contains(direction);
    assertThat(refusal("union: [" + STRIP + ", {lb: [5, 5], ub: [6, 6]}]", "analyze"))
        .contains(direction);
    assertThat(refusal("{variables: [a, b, c, d, e], lb: 0, ub: [1, 1, null, 1, 1]}", "analyze"))
        .contains("(c = 1, the others 0)");
  }

  @Test
  void anImageIsWordedInItsOwnVariables() throws IOException {
    String swapped = "{variables: [u, v], image: {matrix: [[0, 1], [1, 0]], of: SET}}";
    assertThat(refusal(swapped.replace("SET", STRIP), "analyze")).contains("(u = 1, v = 0)");
    String union = "{union: [" + STRIP + ", {lb: [5, 5], ub: [6, 6]}]}";
    assertThat(refusal(swapped.replace("SET", union), "analyze")).contains("(u = 1, v = 0)");
  }

  @Test
  void anEqualityAndAConflict() throws IOException {
    String flat = "{variables: [p, q], Aeq: [[-1, 2]], beq: [1], lb: [0, 0], ub: [9, 9]}";
    assertThat(refusal(flat, "analyze")).contains("Aeq row 1", "the equality p - 2 q = -1");
    assertThat(refusal(flat, "shrink", "--delta", "0.1")).contains("p - 2 q = -1");
    assertThat(refusal("{variables: [p], lb: [2], ub: [1]}", "analyze"))
        .contains("p >= 2 and p <= 1");
  }

  @Test
  void eachSetOfAProblemHasItsNames() throws IOException {
    String problem =
        """
        safety: {constraints: [SAFETY]}
        actions: {constraints: [ACTIONS]}
        reward: {linear: [1]}
        theta: [[1]]
        S: 1
        noise: 0.1
        horizon: 100
        delta: 0.1
        regularization: 1
        """;
    assertThat(
            refusal(
                problem.replace("SAFETY", "y >= -1").replace("ACTIONS", "-1 <= u <= 1"), "predict"))
        .contains("the safety set", "(y = 1)");
    assertThat(
            refusal(
                problem.replace("SAFETY", "-1 <= y <= 1").replace("ACTIONS", "u <= 1"), "predict"))
        .contains("the action set", "(u = -1)");
  }
}
