package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputOptionsTest {
  private static final String EXAMPLES = "examples/formats/";

  private static void assertFeeder(Object... input) {
    List<Object> arguments =
        new ArrayList<>(List.of("analyze", "--only", "maxShrinkage", "--json"));
    arguments.addAll(List.of(input));
    Run run = Run.of(arguments.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.number("maxShrinkage.value")).isEqualTo(11.0 / 14);
  }

  @Test
  void eachOptionReachesTheReader(@TempDir Path folder) throws IOException {
    assertFeeder(EXAMPLES + "corners.csv", "--rows", "vertices");
    assertFeeder(EXAMPLES + "A.txt", "--b", EXAMPLES + "b.txt");
    String grouped = "-1;0;0\n0;-1;0\n1.500;2.000;5.500\n1;0;2,5\n";
    Path misnamed =
        Files.writeString(folder.resolve("table.json"), grouped, StandardCharsets.UTF_16BE);
    assertFeeder(misnamed, "--input-format", "csv", "--decimal", "comma", "--encoding", "UTF-16BE");
    Path archive = folder.resolve("set.npz");
    Run.of("convert", EXAMPLES + "signs.csv", "-o", archive);
    assertFeeder(archive, "--arrays", "A,b");
  }

  @Test
  void standardInputIsToldByItsContent() throws IOException {
    InputStream usual = System.in;
    try {
      for (String name : List.of("signs.csv", "matrix.json", "written.yaml", "feeder.ine")) {
        System.setIn(new ByteArrayInputStream(Files.readAllBytes(Path.of(EXAMPLES, name))));
        assertFeeder("-");
      }
    } finally {
      System.setIn(usual);
    }
  }

  @Test
  void aMistypedValueGetsTheNearestOne() {
    Run run = Run.of("analyze", EXAMPLES + "corners.csv", "--rows", "vertics");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--rows", "did you mean 'vertices'");
  }
}
