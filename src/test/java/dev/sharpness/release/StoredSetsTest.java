package dev.sharpness.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files were written by {@code convert} and {@code shrink} of release 0.1.0. */
class StoredSetsTest {
  private static final Rational STEP = Rational.parse("1e-9");

  @ParameterizedTest
  @ValueSource(strings = {"json", "yaml", "csv", "tsv", "ine", "ext", "mat", "npz"})
  void inequalitiesKeepTheirExactNumbersAndNames(String extension) {
    SetFile file = SetFiles.read(Release.file("sets/rows." + extension));
    Polytope polytope = (Polytope) file.shape();
    assertThat(file.variables()).containsExactly("p", "größe");
    assertThat(file.warnings()).isEmpty();
    assertThat(polytope.vertices())
        .containsExactlyInAnyOrder(
            point("0 0"), point("5/2 0"), point("5/2 8/15"), point("0 11/5"));
    if (!extension.equals("ext")) {
      assertThat(polytope.rows())
          .map(HalfSpace::name)
          .containsExactly("floor", "=q, \"low\"", "line", "2024");
      assertThat(polytope.rows().get(2).normal()).isEqualTo(point("1/3 1/2"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "yaml", "csv", "tsv", "ine", "ext", "mat", "npz"})
  void verticesKeepTheirExactNumbersAndNames(String extension) {
    ReadOptions options = ReadOptions.defaults();
    SetFile file =
        SetFiles.read(
            Release.file("sets/corners." + extension),
            extension.endsWith("sv") ? options.withRows(ReadOptions.Rows.VERTICES) : options);
    assertThat(file.variables()).containsExactly("p", "q");
    assertThat(file.warnings()).isEmpty();
    assertThat(((Polytope) file.shape()).vertices())
        .containsExactlyInAnyOrder(point("0 0"), point("7/3 0"), point("0 1/10"));
  }

  @ParameterizedTest
  @CsvSource({
    "box, -1 1 > -1 0; 2 1 > 1 0; 0 0.1 > 0 -1; 0 4/3 > 0 1",
    "written, 0 1 > -1 0; 2 0.5 > 1 0; 1 0 > 0 -1; 1 1.5 > 0 1",
    "ball, 4 4.5 > 1 1; -4 0.5 > -1 0; 1 -4.5 > 0 -1",
    "ball-1, 2 1 > 1 1; -1 0 > -1 0",
    "ball-inf, 3 2 > 0 1; -1 -2 > -1 0",
    "ball-3, 3 4 5 > 1 1 1; -6 0 0 > -1 0 0",
    "ellipsoid, 3 1 > 1 0; -1 -1 > -1 0; 1 1 > 0 1",
    "zonotope, 3 1.5 > 0 1; -1 -1.5 > -1 0; 1 -1.5 > 1 0",
    "polygon, 2 1 > 0 1; 4 4 > 1 0; 0 4 > 0 1; 1 0 > 0 -1",
    "mesh, 1 1 1 > 1 1 1; 0 1 1 > -1 0 0; 1 1 0 > 0 0 -1",
    "image, 11 4 > 1 1; -9 0 > -1 0; 6 5 > 0 1",
    "union, 2 2 > 1 1; 4 1 > 1 0; 1 4 > 0 1; 0 0 > -1 0",
    "intersection, 3 0 > 1 0; -3 4 > -1 1; 0 -5 > 0 -1",
    "difference, 6 8 > 1 1; 0 4 > 0 -1; 6 0 > 1 0; 7 0 > -1 0"
  })
  void everyKindOfSetKeepsItsBoundary(String kind, String probes) {
    assertBoundary(kind + ".json", probes);
    assertBoundary(kind + ".yaml", probes);
  }

  @ParameterizedTest
  @CsvSource({
    "shrunk-written.ine, 0.1 1 > -1 0; 1.9 0.5 > 1 0; 1 0.1 > 0 -1; 1 1.35 > 0 1",
    "shrunk-box.csv, -1 1 > -1 0; -1/3 1 > 1 0; -0.5 0.1 > 0 -1; -0.5 37/30 > 0 1",
    "shrunk-union.json, 1.5 1.5 > 1 1; 3.5 1 > 1 0; 1 3.5 > 0 1; 0.5 0.5 > -1 0",
    "shrunk-annulus.yaml, 6 8 > 1 1; 3 4 > -1 -1",
    "shrunk-ball.json, 3 3.5 > 1 1; -2 -1.5 > -1 -1"
  })
  void shrunkSetsKeepTheirBoundary(String name, String probes) {
    assertBoundary(name, probes);
  }

  /** A probe is a point of the boundary, and after "&gt;" a direction that leads out of the set. */
  private static void assertBoundary(String name, String probes) {
    Shape set = SetFiles.read(Release.file("sets/" + name)).shape();
    for (String probe : probes.split(";")) {
      RationalVector point = point(probe.split(">")[0]);
      RationalVector outside = point.plus(point(probe.split(">")[1]).times(STEP));
      assertThat(set.contains(point)).as("%s holds %s", name, point).isTrue();
      assertThat(set.contains(outside)).as("%s holds %s", name, outside).isFalse();
    }
  }

  private static RationalVector point(String coordinates) {
    return RationalVector.of(
        Stream.of(coordinates.trim().split(" ")).map(Rational::parse).toList());
  }
}
