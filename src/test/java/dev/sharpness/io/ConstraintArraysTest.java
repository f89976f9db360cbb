package dev.sharpness.io;

import static dev.sharpness.io.Samples.FEEDER;
import static dev.sharpness.io.Samples.assertRefused;
import static dev.sharpness.io.Samples.fixture;
import static dev.sharpness.io.Samples.names;
import static dev.sharpness.io.Samples.points;
import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.rows;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Equalities and bounds beside A and b, in every format with named arrays. */
class ConstraintArraysTest {
  private static final String MODEL = "1 1 | 4; 1 -1 | 0.5; -1 0 | 0; 0 1 | 3; -1 1 | -0.5";

  private static final String OCTAVE =
      """
      # Created by Octave 7.3.0
      # name: P
      # type: scalar struct
      # ndims: 2
       1 1
      # length: 4
      # name: Aeq
      # type: null_matrix
      # rows: 0
      # columns: 0
      # name: options
      # type: scalar struct
      # ndims: 2
       1 1
      # length: 1
      # name: ub
      # type: scalar
      7
      # name: lb
      # type: matrix
      # rows: 1
      # columns: 2
       0 -Inf
      # name: ub
      # type: matrix
      # rows: 1
      # columns: 2
       Inf 3
      """;

  private static SetFile open(String name, String... arrays) {
    ReadOptions options = ReadOptions.defaults();
    return read(fixture(name), arrays.length == 0 ? options : options.withArrays(arrays));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"A\": [[1, 1]], \"b\": 4, \"Aeq\": [1, -1], \"beq\": 0.5, \"lb\": [0, null], \"ub\": [Infinity, 3]}",
        "ub: [.inf, 3]\nlb: [0, -.inf]\nA_ub: [[1, 1]]\nb_ub: [4]\nA_eq: [[1, -1]]\nb_eq: [1/2]"
      })
  void documentsNumberBoundsAfterRows(String text) {
    assertThat(rows(read(text))).isEqualTo(MODEL);
  }

  @Test
  void binaryFilesAndStructsGiveTheSameSet() {
    assertThat(rows(open("model.npz"))).isEqualTo(MODEL);
    assertThat(rows(open("model.mat"))).isEqualTo(MODEL);
    assertThat(rows(open("model.mat", "P"))).isEqualTo(MODEL);
    assertThat(rows(open("linprog.mat"))).isEqualTo(FEEDER + "; -1 0 | 0; 0 -1 | -1");
    assertThat(rows(read(OCTAVE))).isEqualTo("-1 0 | 0; 0 1 | 3");
  }

  @Test
  void boundsAreCalledAfterTheirVariables() {
    assertThat(
            names(read("{variables: [p, q], Aeq: [[1, 1]], beq: [1], lb: [0, ~], ub: [2.5, 1]}")))
        .containsExactly("Aeq row 1", "p >= 0", "p <= 2.5", "q <= 1", "Aeq row 1 (other side)");
  }

  @Test
  void emptyArraysAddNothing() {
    assertThat(rows(open("none.npz"))).isEqualTo(FEEDER);
    assertThat(rows(read("{A: [], b: [], Aeq: null, beq: [[]], lb: [0], ub: [1]}")))
        .isEqualTo("-1 | 0; 1 | 1");
  }

  @Test
  void aRowWithoutABoundKeepsItsNumber() {
    SetFile set = read("{A: [[1], [2]], b: [.inf, 1]}");
    assertThat(rows(set)).isEqualTo("0 | 1; 2 | 1");
    assertThat(set.warnings()).singleElement().asString().contains("bounds nothing");
  }

  @Test
  void chosenArraysLeaveNoConstraintOutUnseen() {
    SetFile set = open("model.mat", "P.A_ub", "P.b_ub");
    assertThat(rows(set)).isEqualTo("1 1 | 4");
    assertThat(set.warnings()).singleElement().asString().contains("'P.lb', 'P.ub'", "left out");
    assertThat(rows(open("model.npz", "A_eq", "b_eq"))).isEqualTo("1 -1 | 0.5; -1 1 | -0.5");
    assertRefused(() -> open("unnamed.mat"), "'G', 'h'", "--arrays");
  }

  @Test
  void arraysThatDoNotFitAreRefused() {
    assertRefused("{A: [[1, 1]], b: [1], lb: [0, 0, 0]}", "field lb", "2 entries", "found 3");
    assertRefused("{A: [[1, 1]], b: [1], Aeq: [[1, 1, 1]], beq: [0]}", "field Aeq", "2 columns");
    assertRefused("{Aeq: [[1, 1]], lb: [0, 0]}", "'beq' is missing");
    assertRefused("{Aeq: [[1, 1]], beq: [null]}", "finite");
    assertRefused("{lb: [.inf], ub: [1]}", "+infinity");
    assertRefused("{lb: [.nan], ub: [1]}", "finite");
    assertRefused("{A: [[1]], b: [1], A_ub: [[1]], b_ub: [2]}", "the same as 'A'");
    assertRefused("{vertices: [[1]], lb: [0]}", "one set", "'lb'");
  }

  @Test
  void sparseLogicalArraysAreRead() {
    assertThat(points(open("logical.mat"))).isEqualTo("0 0; 1 0; 0 1; 1 1; 1 1");
  }
}
