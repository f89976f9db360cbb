package dev.sharpness.io;

import static dev.sharpness.io.Samples.FEEDER;
import static dev.sharpness.io.Samples.assertRefused;
import static dev.sharpness.io.Samples.points;
import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.rows;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PastedTextTest {
  private static final ReadOptions POINTS =
      ReadOptions.defaults().withRows(ReadOptions.Rows.VERTICES);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[-1.   0.   0. ]\n [ 0.  -1.   0. ]\n [ 1.5  2.\n   5.5]\n [ 0.1  0.   0.25]]\n",
        "array([[-1., 0., 0.],\n [0., -1., 0.],\n [1.5, 2., 5.5],\n [0.1, 0., 0.25]],\n dtype=float32)",
        "[-1 0 0;0 -1 0;1.5 2 5.5;0.1 0 0.25]"
      })
  void oneMatrixNeedsTheUsersWord(String text) {
    assertRefused(text, "NumPy or MATLAB", "--rows");
    assertThat(rows(read(text, ReadOptions.defaults().withRows(ReadOptions.Rows.INEQUALITIES))))
        .isEqualTo(FEEDER);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A = [-1 0; 0 -1; 1.5 2; .1 0];\nb = [0; 0; 5.5; 1/4];\n",
        "% feeder\nA = [\n-1, 0 % floor\n0, -1;\n1.5, 2\n0.1, 0\n]; b = [0 0 5.5 0.25]'",
        "A = [-1 0 1.5 0.1; 0 -1 2 0]';\nb = [0 0 5.5 0.25]",
        "import numpy as np\nA = np.array([[-1, 0], [0, -1], [1.5, 2], [0.1, 0]])\nb = [0, 0, 5.5, 0.25]",
        "ans =\n\n -1 0 0\n 0 -1 0\n 1.5000 2.0000 5.5000\n 0.1000 0 0.2500\n"
      })
  void namedMatricesAreRead(String text) {
    assertThat(rows(read(text))).isEqualTo(FEEDER);
  }

  @Test
  void boundsMayBeEmptyOrInfinite() {
    assertThat(rows(read("A = [1 1]; b = [3]; Aeq = []; beq = [];\nlb = [0 1]; ub = [Inf 2];")))
        .isEqualTo(rows(read("{A: [[1, 1]], b: [3], lb: [0, 1], ub: [null, 2]}")));
    assertRefused("A = [1; Inf];\nb = [1 1];", "finite");
  }

  @Test
  void nothingIsEvaluatedOrFilledIn() {
    assertRefused("[[1. 2. 3.]\n ...\n [4. 5. 6.]]", "line 2", "NumPy left out");
    assertRefused("A = [1 0; 0 1] * 2;\nb = [1 1];", "line 1", "'*'");
    assertRefused("A = [1 - 2; 0 1];\nb = [1 1];", "'-'");
    assertRefused("A = [1 0; 0];\nb = [1 1];", "expected 2 numbers");
    assertRefused("A = [1; -1];\nb = [1 1];\nb = [2 2];", "line 3", "name of its own");
    assertRefused("A = [1; -1];\nb = [1 1];\nb(2) = 5;", "line 3");
    assertRefused("A = [1; -1", "MATLAB");
    assertRefused("A =\n\n 1.0e+03 *\n\n 0.0010 0 2.5000\n", "line 3", "MATLAB");
    assertRefused("A =\n Columns 1 through 2\n 1 0\n Column 3\n 5\n", "MATLAB");
    assertRefused("A =\n 1\n -1\nb =\n 1\n 1\n", "line 4", "MATLAB");
  }

  @Test
  void qhullsPointsAreCounted() {
    String text = "2 rbox c D2\n3\n0 0\n4 1\n1 3\n";
    assertThat(points(read(text, POINTS))).isEqualTo("0 0; 4 1; 1 3");
    assertRefused(text, "Qhull", "--rows vertices");
    assertRefused(() -> read("2\n4\n0 0\n4 1\n1 3\n", POINTS), "expected 4 points");
  }
}
