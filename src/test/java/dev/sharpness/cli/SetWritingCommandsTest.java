package dev.sharpness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetWritingCommandsTest {
  private static final String FEEDER = "examples/feeder.yaml";

  @TempDir Path folder;

  private static Polytope read(Path file) {
    return (Polytope) SetFiles.read(file).shape();
  }

  @Test
  void shrinkingIsExactAndKeepsTheNames() {
    Path shrunk = folder.resolve("shrunk.json");
    assertThat(Run.of("shrink", FEEDER, "--delta", "1/3", "-o", shrunk).status()).isZero();
    assertThat(SetFiles.read(shrunk).variables()).containsExactly("p", "q");
    assertThat(read(shrunk).rows().get(3))
        .isEqualTo(new HalfSpace(RationalVector.of(1.5, 2), Rational.of(13, 3), "voltage"));
  }

  @Test
  void shrinkingByABoxIsShrinkingByTheInfinityBall() throws IOException {
    Path box =
        Files.writeString(
            folder.resolve("box.yaml"), "box: {lower: [-0.1, -0.1], upper: [0.1, 0.1]}");
    assertThat(Run.of("shrink", FEEDER, "--by", box).out())
        .isNotEmpty()
        .isEqualTo(Run.of("shrink", FEEDER, "--delta", 0.1).out());
  }

  @Test
  void raysLinesAndEqualitiesAreWrittenAndReadBack() throws IOException {
    Path wedge =
        Files.writeString(
            folder.resolve("wedge.yaml"),
            "sum: [{vertices: [[0, 0, 1]], rays: [[2, 0, 0]]}, {vertices: [[1, 0, 0]], lines: [[0, 3, 0]]}]");
    assertThat(Run.of("convert", wedge, "--format", "yaml").out())
        .contains("sum:", "rays:", "lines:");
    Path rows = folder.resolve("wedge.ine");
    assertThat(Run.of("convert", wedge, "--to", "inequalities", "-o", rows).status()).isZero();
    assertThat(rows).content().contains("linearity 1 2", "2 4 rational");
    Path points = folder.resolve("wedge.ext");
    assertThat(Run.of("convert", rows, "-o", points).status()).isZero();
    assertThat(points).content().contains("linearity 1 3", "1 1 0 1\n0 1 0 0\n0 0 1 0\n");
    assertThat(read(points).givenGenerators().orElseThrow().lines()).hasSize(1);
    assertThat(Run.of("convert", points, "--format", "csv").err()).contains("cannot hold the rays");
    assertThat(Run.of("analyze", points).status()).isEqualTo(3);
  }

  @Test
  void shrinkingTooFarWritesNothing() {
    Path shrunk = folder.resolve("shrunk.json");
    Run run = Run.of("shrink", FEEDER, "--delta", 1, "-o", shrunk);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("maximum shrinkage");
    assertThat(shrunk).doesNotExist();
    assertThat(Run.of("shrink", FEEDER).status()).isEqualTo(2);
  }

  @Test
  void errorsWithTheVariablesInAnotherOrderAreRefused() throws IOException {
    Path errors =
        Files.writeString(
            folder.resolve("errors.yaml"),
            "{variables: [q, p], constraints: [0 <= q <= 0.1, 0 <= p <= 0.2]}");
    assertThat(Run.of("shrink", FEEDER, "--by", errors).err()).contains("order [p, q]");
    Files.writeString(errors, "{variables: [q, power], lb: [0, 0], ub: [0.1, 0.2]}");
    assertThat(Run.of("shrink", FEEDER, "--by", errors).err()).contains("order [p, q]");
  }

  @Test
  void measuredErrorsAreATableOfPoints() throws IOException {
    Path errors = Files.writeString(folder.resolve("errors.csv"), "p,q\n0.1,0\n-0.2,0.3\n0,-0.1\n");
    assertThat(Run.of("shrink", FEEDER, "--by", errors).err()).contains("--by-rows");
    Files.writeString(errors, "0.1,0\n-0.2,0.3\n0,-0.1\n");
    assertThat(Run.of("shrink", FEEDER, "--by", errors).err()).contains("--by-rows vertices");
    assertThat(Run.of("shrink", FEEDER, "--by", errors, "--by-rows", "vertices").json("b"))
        .isEqualTo(List.of(-0.2, -0.1, 2.4, 5.2));
  }

  @Test
  void whatTheWrittenFileLacksGetsAWarning() {
    assertThat(Run.of("convert", "examples/dispatch.lp").err())
        .contains("objective is not written");
    assertThat(Run.of("convert", FEEDER, "--to", "vertices", "--format", "ine").err())
        .contains("write .ext");
  }

  @Test
  void anOptionThatIsTakenForASwitchOverwritesNoInput() throws IOException {
    Path input = Files.copy(Path.of(FEEDER), folder.resolve("first.yaml"));
    assertThat(Run.of("analyze", "--report", input, FEEDER).err()).contains("would overwrite");
    assertThat(Run.of("simulate", "--csv", input, "examples/paper/b1.yaml").status()).isEqualTo(2);
    assertThat(input).hasSameTextualContentAs(Path.of(FEEDER));
    Path page = Files.writeString(folder.resolve("page"), "<!DOCTYPE html>");
    assertThat(Run.of("analyze", "--report", page, FEEDER, "--only", "H").status()).isZero();
  }

  @Test
  void convertingGoesToVerticesAndBack() {
    Path corners = folder.resolve("corners.ext");
    Path rows = folder.resolve("rows.yaml");
    Run.of("convert", FEEDER, "-o", corners);
    Run.of("convert", corners, "--to", "inequalities", "-o", rows);
    assertThat(read(corners).isHull()).isTrue();
    assertThat(read(rows).rows()).hasSize(4);
    assertThat(read(rows).vertices())
        .containsExactlyInAnyOrderElementsOf(read(Path.of(FEEDER)).vertices());
  }
}
