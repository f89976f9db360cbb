package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final String EVIDENCE = "--only=polytopeSharp,gamma,cover";

  @TempDir Path folder;

  private Path file(String yaml) throws IOException {
    return Files.writeString(folder.resolve("set.yaml"), yaml);
  }

  @Test
  void yesComesWithPiecesAndGamma() {
    Run run = Run.of("check", "examples/room.yaml", "--json", EVIDENCE);
    assertThat(run.status()).isZero();
    assertThat(run.json("linear")).isEqualTo("yes");
    assertThat(run.json("witness")).isNull();
    assertThat(run.json("cover.pieces.0.A")).isInstanceOf(List.class);
    assertThat(run.number("gamma.value")).isCloseTo(2 * Math.hypot(10, 6), within(1e-9));
    assertThat(run.number("gammaSlope.value")).isCloseTo(4 * Math.hypot(10, 6), within(1e-9));
  }

  @Test
  void aFamilyIsDescribed() {
    Run run = Run.of("check", "examples/inverter.yaml", "--json", "--norm", "2", EVIDENCE);
    assertThat(run.json("cover.pieces")).isNull();
    assertThat(run.json("cover.description")).asString().contains("triangle");
    assertThat(run.number("cover.smallestH.value"))
        .isCloseTo(1.875 * (Math.sqrt(2) - 1), within(1e-6));
  }

  @Test
  void theTextPutsGammaBesideTheTightSlope() {
    assertThat(Run.of("check", "examples/feeder.yaml").out())
        .contains("the polytope itself", "times the tight one", "Tight slope", "T^(2/3)");
  }

  @Test
  void oneNoAmongSeveralSetsExitsWithOne() {
    Run run =
        Run.of("check", "examples/heat-and-power.yaml", "examples/cusp.yaml", "--json", EVIDENCE);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json("0.polytopeSharp")).isEqualTo("yes");
    assertThat(run.json("1.witness")).isEqualTo(List.of(0.0, 0.0));
    assertThat(run.json("1.gamma")).isNull();
  }

  @Test
  void theStatusFollowsTheVerdictWhateverIsAskedFor() {
    assertThat(Run.of("check", "examples/cusp.yaml", "--only", "dimension").status()).isEqualTo(1);
  }

  @Test
  void unknownExitsWithFourAndGivesTheReason() throws IOException {
    // The holes overlap, and the search for a cover stops at six dimensions.
    Path holed =
        file(
            """
            difference:
              from: {ball: {center: [0, 0, 0, 0, 0, 0, 0], radius: 9}}
              remove:
                - ball: {center: [0, 0, 0, 0, 0, 0, 0], radius: 1}
                - ball: {center: [1, 0, 0, 0, 0, 0, 0], radius: 1}
            """);
    Run run = Run.of("check", holed, "--only=polytopeSharp", "--time-limit=600");
    assertThat(run.status()).isEqualTo(4);
    assertThat(run.out()).contains("unknown", "neither a cover nor a cusp");
  }

  @Test
  void aSetWithoutInteriorIsOutsideTheTheory() throws IOException {
    Run run = Run.of("check", file("union: [{vertices: [[0, 0], [1, 0]]}, {vertices: [[0, 1]]}]"));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("interior");
  }

  @Test
  void theTextHasWhatElseIsAskedFor() {
    assertThat(
            Run.of("check", "examples/feeder.yaml", "--volume", "--delta=0.1", "--max-loss=1")
                .out())
        .contains("4.53125", "78.0%", "0.269258", "Largest Δ");
  }
}
