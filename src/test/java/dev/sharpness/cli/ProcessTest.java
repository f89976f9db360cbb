package dev.sharpness.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process of its own shows: the launcher, the locale and the real standard output. */
@EnabledOnOs(OS.LINUX)
class ProcessTest {
  private static final String MAIN = "\"$JAVA\" -XX:TieredStopAtLevel=1 " + Main.class.getName();

  /** The shell spells größe.yaml, which this JVM's own locale may not be able to. */
  private static final String NAME = "\"$(printf 'gr\\303\\266\\303\\237e.yaml')\"";

  @TempDir Path folder;

  @BeforeEach
  void copyTheLauncherAndASet() throws IOException {
    Files.copy(Path.of("sharpness"), folder.resolve("sharpness"));
    Files.copy(Path.of("examples/feeder.yaml"), folder.resolve("set.yaml"));
  }

  @Test
  void aFullStandardOutputIsReported() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    Run run = shell(MAIN + " convert set.yaml >/dev/full");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write to standard output: No space left on device");
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "yaml", "csv", "ine", "mat", "npz"})
  void aFullOutputFileIsReported(String format) {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    Run run = Run.of("convert", "examples/feeder.yaml", "--format", format, "-o", "/dev/full");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot write /dev/full: ");
  }

  @Test
  void aCheckoutThatCannotBeBuiltInIsNoVerdict() throws Exception {
    Files.createFile(folder.resolve("target")); // Permissions would not stop root.
    Run run = shell("sh sharpness check set.yaml");
    assertThat(run.status()).isEqualTo(70);
    assertThat(run.err()).contains("cannot write to", "target");
  }

  @Test
  void theBareJarNamesTheLocaleThatItNeeds() throws Exception {
    Run run = shell(MAIN + " convert " + NAME);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("LC_ALL=C.UTF-8");
  }

  @Test
  void theLauncherOpensAnyNameWithoutALocale() throws Exception {
    // The checkout counts as built, and its "java" runs the classes under test.
    Files.writeString(
        folder.resolve("java"),
        "#!/bin/sh\nwhile [ \"$1\" != convert ]; do shift; done\nexec " + MAIN + " \"$@\"\n");
    Run run =
        shell(
            "mkdir -p bin target src/main && mv java bin && chmod +x bin/java && touch pom.xml"
                + " && touch target/sharpness.jar target/sharpness.jsa && mv set.yaml "
                + NAME
                + " && JAVA_HOME=$PWD sh sharpness convert "
                + NAME
                + "; status=$?; rm -f gr*.yaml; exit $status");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("\"variables\"");
  }

  private Run shell(String script) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", script).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    builder.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }
}
