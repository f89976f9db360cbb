package dev.sharpness.io;

import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.rows;
import static dev.sharpness.io.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sharpness.io.internal.WholeFiles;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Union;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
  private static final SetFile INTERVAL = read("1,1234.5\n-1,1e-30\n");

  @Test
  void aFailureLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("set.csv"), "old");
    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(
            () ->
                WholeFiles.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .withMessage("cannot write " + file + ": disk full");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SetFiles.write(SetFile.of(Ball.of(new double[2], 1)), file))
        .withMessageContaining("holds only a convex polytope");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("set.csv");
  }

  @Test
  void aUnionThatFillsAPolytopeIsWrittenAsOne(@TempDir Path folder) {
    Polytope left = Polytope.box(new double[] {0, 0}, new double[] {1, 2});
    Polytope right = Polytope.box(new double[] {1, 0}, new double[] {2, 2});
    for (String name : List.of("set.csv", "set.ine", "set.npz")) {
      SetFiles.write(SetFile.of(Union.of(left, right)), folder.resolve(name));
      assertThat(((Polytope) SetFiles.read(folder.resolve(name)).shape()).vertices())
          .hasSameElementsAs(Polytope.box(new double[] {0, 0}, new double[] {2, 2}).vertices());
    }
  }

  @Test
  void theExtensionNamesTheFormat(@TempDir Path folder) {
    SetFiles.write(INTERVAL, folder.resolve("SET.YML"));
    assertThat(folder.resolve("SET.YML"))
        .hasContent("A:\n  - [1]\n  - [-1]\nb: [1234.5, 1.0e-30]\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SetFiles.write(INTERVAL, folder.resolve("set.xlsx")))
        .withMessageContaining(".json");
    assertThatExceptionOfType(UncheckedIOException.class)
        .isThrownBy(() -> SetFiles.write(INTERVAL, folder.resolve("none/set.json")))
        .withMessageContaining("no such folder");
  }

  @Test
  void theLocaleHasNoSay() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(text(INTERVAL, Format.CSV)).isEqualTo("x1,b\n1,1234.5\n-1,1.0e-30\n");
      assertThat(rows(read("X,LIMIT\n1,2.5\n"))).isEqualTo("1 | 2.5");
      assertThat(Format.of(Path.of("SET.INE"))).contains(Format.INE);
    } finally {
      Locale.setDefault(usual);
    }
  }
}
