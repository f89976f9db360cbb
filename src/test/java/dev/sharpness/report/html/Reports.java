package dev.sharpness.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Writes reports as a user does, through the command line. */
final class Reports {
  /** A name that would end the page's script, and run one of its own, if it were not kept text. */
  static final String MARKUP = "</script><script>document.title='ran'</script><!--&amp;";

  private Reports() {}

  /** Runs the command with {@code --report}, and returns the file. */
  static Path of(Path folder, String... command) throws IOException {
    Path file = Files.createTempFile(folder, "report", ".html");
    StringWriter errors = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of(command), Stream.of("--report", file.toString()))
            .toArray(String[]::new);
    int status = Main.run(new PrintWriter(new StringWriter()), new PrintWriter(errors), arguments);
    assertThat(status).as(errors.toString()).isIn(0, 1);
    return file;
  }

  /** Writes a set in YAML, and returns the file's name. */
  static String set(Path folder, String yaml) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "set", ".yaml"), yaml).toString();
  }

  /** Returns a triangle whose first variable is called {@link #MARKUP}. */
  static String setWithMarkup(Path folder) throws IOException {
    return set(
        folder,
        "{variables: [\""
            + MARKUP
            + "\", \"bell\\a\"], A: [[-1, 0], [0, -1], [1, 2]], b: [0, 0, 2]}");
  }
}
