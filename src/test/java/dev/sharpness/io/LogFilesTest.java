package dev.sharpness.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs that are empty, or long enough for the quick reader. */
class LogFilesTest {
  private static final ProblemFile FEEDER =
      ProblemFiles.read(Path.of("examples", "feeder-pricing.yaml"));
  private static final Random RANDOM = new Random(1);
  private static final List<double[]> ROWS =
      Stream.generate(() -> RANDOM.doubles(6, -1, 1).map(x -> x * x * x).toArray())
          .limit(410)
          .toList();

  private static String text(String separator, String ending, boolean counted) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < ROWS.size(); i++) {
      text.append(counted ? i + separator : "");
      for (int k = 0; k < 6; k++) {
        text.append(ROWS.get(i)[k]).append(k < 5 ? separator : ending);
      }
    }
    return text.toString();
  }

  private static List<double[]> read(String text) {
    ByteArrayInputStream in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    LogFile log = LogFiles.read(in, "log", FEEDER, ReadOptions.defaults());
    assertThat(log.warnings()).isEmpty();
    return log.rounds();
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ", ", ";", " ", "\t"})
  void everyLayoutGivesTheNumbersAsWritten(String separator) {
    String header = String.join(separator, "round", "a", "b", "c", "p1", "p2", "p3\r\n");
    assertThat(read(text(separator, "\n", false).strip())).containsExactlyElementsOf(ROWS);
    assertThat(read(header + text(separator, "\r\n", true))).containsExactlyElementsOf(ROWS);
    assertThat(read(text(separator, "\n", false) + "# end\n\n")).containsExactlyElementsOf(ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1,2,3,4,5", "1,2,3,4,5,6,7", "1,2,3,,5,6", "1,2,3,4,5,1-2", "1,2,3,4,5,nan"})
  void aLateFaultIsNamedByItsLine(String line) {
    assertThatThrownBy(() -> read(text(",", "\n", false) + line)).hasMessageContaining("line 411");
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-rounds.npy", "no-rounds.npz", "no-rounds.mat", "no-rounds.xlsx"})
  void anEmptyArrayOrAHeaderAloneHasNoRounds(String name) {
    ByteArrayInputStream in = new ByteArrayInputStream(Samples.fixture(name));
    assertThat(LogFiles.read(in, name, FEEDER, ReadOptions.defaults()).rounds()).isEmpty();
  }
}
