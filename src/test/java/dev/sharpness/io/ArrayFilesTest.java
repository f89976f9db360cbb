package dev.sharpness.io;

import static dev.sharpness.io.Samples.FEEDER;
import static dev.sharpness.io.Samples.as;
import static dev.sharpness.io.Samples.assertRefused;
import static dev.sharpness.io.Samples.fixture;
import static dev.sharpness.io.Samples.points;
import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.rows;
import static dev.sharpness.io.Samples.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures come from SciPy and NumPy, by generate.py beside them. */
class ArrayFilesTest {
  private static SetFile open(String name, String... arrays) {
    ReadOptions options = ReadOptions.defaults();
    return read(fixture(name), arrays.length == 0 ? options : options.withArrays(arrays));
  }

  @ParameterizedTest
  @ValueSource(strings = {"row-b.mat", "single.mat", "sparse.mat", "Ab.npy"})
  void storageDoesNotChangeTheSet(String name) {
    assertThat(rows(open(name))).isEqualTo(FEEDER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"half", "single", "big", "long", "complex"})
  void everyFloatIsItsShortestDecimal(String array) {
    assertThat(rows(open("types.npz", array, "b"))).isEqualTo(FEEDER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"integers.mat", "integers.npz"})
  void integersKeepTheirSigns(String name) {
    assertThat(rows(open(name))).isEqualTo("-1 0 | 0; 0 -1 | 0; 3 4 | 11; 2 0 | 5");
  }

  @Test
  void namesOfVariablesAreRead() {
    assertThat(open("sparse.mat").variables()).containsExactly("p", "Débit");
    assertThat(open("integers.npz").variables()).containsExactly("p", "q");
  }

  @Test
  void otherArraysCanBeNamed() {
    SetFile set = open("others.mat", "G", "h");
    assertThat(rows(set)).isEqualTo(FEEDER);
    assertThat(set.warnings()).singleElement().asString().contains("ignored 'P', 'At'");
    assertThat(rows(open("others.mat", "P.A", "P.b"))).isEqualTo(FEEDER);
    assertThat(rows(open("linprog.mat", "A", "b"))).isEqualTo(FEEDER);
    ReadOptions hull = ReadOptions.defaults().withArrays("G").withRows(ReadOptions.Rows.VERTICES);
    assertThat(points(read(fixture("others.mat"), hull))).isEqualTo("-1 0; 0 -1; 1.5 2; 0.1 0");
  }

  @Test
  void refusalsSayWhatToDo() {
    assertRefused(() -> open("others.mat"), "found 'G', 'h'", "--arrays");
    assertRefused(() -> open("others.mat", "G"), "--rows");
    assertRefused(() -> open("others.mat", "g", "h"), "did you mean 'G'");
    assertRefused(() -> open("others.mat", "At", "h"), "transposed");
    assertRefused(() -> open("others.mat", "G", "z"), "array 'z', row 1, column 3", "complex");
    assertRefused(() -> open("others.mat", "G", "text"), "expected a matrix");
    assertRefused(() -> open("others.mat", "huge", "h"), "2000000000 x 2", "limit");
    assertRefused(() -> open("types.npz", "pickled", "b"), "pickled", "never opened");
    assertRefused(() -> open("types.npz", "half", "nan"), "array 'nan', row 1", "finite");
    assertRefused(() -> read(fixture("v4.mat"), as(Format.MAT)), "v4", "'-v7'");
    assertRefused("MATLAB 7.3 MAT-file, Platform: GLNXA64", "v7.3", "'-v7'");
    assertRefused(
        () -> read("1,2\n", ReadOptions.defaults().withArrays("A", "b")), "--arrays is for");
  }

  @Test
  void readsOctavesOwnText() {
    SetFile set =
        read(
            """
            # Created by Octave 8.4.0
            # name: A
            # type: matrix
            # rows: 4
            # columns: 2
             -1 0
             0 -1
             1.5 2
             0.10000000000000001 0

            # name: s
            # type: scalar struct
            # ndims: 2
             1 1
            # length: 1
            # name: A
            # type: scalar
            4

            # name: b
            # type: sparse matrix
            # nnz: 2
            # rows: 4
            # columns: 1
            3 1 5.5
            4 1 0.25
            """);
    assertThat(rows(set)).isEqualTo(FEEDER);
  }

  @Test
  void exactNumbersCountOnlyWhileTheyMatchTheArrays() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(SetFiles.write(read("1,1/3\n-1,0\n"), out, Format.MAT))
        .singleElement()
        .asString()
        .contains("nearest doubles");
    String file = out.toString(StandardCharsets.ISO_8859_1);
    SetFile stale =
        read(
            file.replace("1/3", "2/3").getBytes(StandardCharsets.ISO_8859_1),
            ReadOptions.defaults());
    assertThat(rows(stale)).isEqualTo("1 | 0.3333333333333333; -1 | 0");
    assertThat(stale.warnings()).singleElement().asString().contains("changed");
  }

  @Test
  void aNumberPastTheDoublesIsNotWritten() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> write(read("1,99e308\n"), Format.NPZ))
        .withMessageContaining("outside the range of doubles");
  }
}
