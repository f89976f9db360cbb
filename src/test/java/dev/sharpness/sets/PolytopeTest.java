package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.OutsideTheoryException.Reason;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolytopeTest {
  private static final Polytope SQUARE = Polytope.box(new double[] {0, 0}, new double[] {2, 2});

  private static void assertRefused(Polytope polytope, Reason reason, String evidence) {
    assertThatThrownBy(polytope::requireBody)
        .isInstanceOfSatisfying(
            OutsideTheoryException.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason))
        .hasMessageContaining(evidence);
  }

  @Test
  void anEmptySetNamesTheRowsThatConflictAndHasNoVertices() {
    Polytope empty =
        Polytope.of(
            new double[][] {{1, 1}, {1, -9}, {-1, 0}, {0, -1}}, new double[] {0.26, 50, -2, -2});
    assertRefused(empty, Reason.EMPTY, "row 1, row 3 and row 4");
    assertThat(empty.vertices()).isEmpty();
    assertRefused(
        Polytope.of(new double[][] {{1}, {0}}, new double[] {1, -1}),
        Reason.EMPTY,
        "row 2 can never hold");
  }

  @Test
  void emptinessIsDecidedInTheLastDigit() {
    HalfSpace floor =
        HalfSpace.of(
            RationalVector.of(-1, -1), Rational.parse("-4.000000000000000000000000000001"));
    assertThat(SQUARE.intersect(Polytope.of(List.of(floor))).isEmpty()).isTrue();
  }

  @Test
  void anUnboundedSetNamesItsDirectionEvenIfItIsFlat() {
    assertRefused(
        Polytope.of(new double[][] {{1, 0}, {-1, 0}, {0, 1}}, new double[] {1, -1, 1}),
        Reason.UNBOUNDED,
        "(0, -1)");
    assertRefused(
        Polytope.of(new double[][] {{1, -1}, {-1, 1}}, new double[] {1, 1}),
        Reason.UNBOUNDED,
        "1)");
    assertRefused(
        Polytope.of(new double[][] {{0, 0}}, new double[] {0}), Reason.UNBOUNDED, "direction");
  }

  @Test
  void aFlatSetNamesItsHiddenEqualityAndStillHasVertices() {
    Polytope segment =
        Polytope.of(
            new double[][] {{1, 2}, {-1, -2}, {-1, 0}, {0, -1}}, new double[] {3, -3, 0, 0});
    assertRefused(segment, Reason.FLAT, "row 1 and row 2 together force the equality (1, 2)·x = 3");
    assertThat(segment.vertices())
        .containsExactlyInAnyOrder(RationalVector.of(3, 0), RationalVector.of(0, 1.5));
  }

  @Test
  void aFlatHullKeepsItsEndsOnly() {
    Polytope segment = Polytope.hull(new double[][] {{0, 0, 1}, {1, 1, 1}, {3, 3, 1}, {3, 3, 1}});
    assertThat(segment.vertices())
        .containsExactly(RationalVector.of(0, 0, 1), RationalVector.of(3, 3, 1));
    assertThat(segment.contains(RationalVector.of(2, 2, 1))).isTrue();
    assertThat(segment.contains(RationalVector.of(2, 2.1, 1))).isFalse();
    assertThat(Polytope.hull(new double[] {4, 5}).vertices())
        .containsExactly(RationalVector.of(4, 5));
    assertRefused(segment, Reason.FLAT, "all its points satisfy");
  }

  @Test
  void ofRowsThatStateOneHalfSpaceTheFirstCounts() {
    double[][] a = {{0, 0}, {3, 0}, {1, 0}, {0, 1}, {1, 1}, {-1, 0}, {0, -1}};
    assertThat(Polytope.of(a, new double[] {0, 3, 1, 1, 2, 0, 0}).irredundantRows())
        .containsExactly(1, 3, 5, 6);
  }

  @Test
  void theCrossPolytopeIsDegenerateAtEveryVertex() {
    List<RationalVector> tips = new ArrayList<>(Matrices.identity(7));
    Matrices.identity(7).forEach(tip -> tips.add(tip.negate()));
    Polytope byRows = Polytope.of(Polytope.hull(tips).rows());
    assertThat(byRows.rows()).hasSize(128);
    assertThat(byRows.vertices()).containsExactlyInAnyOrderElementsOf(tips);
  }

  @Test
  void sumsDifferencesAndImages() {
    Polytope triangle = Polytope.hull(new double[][] {{0, 0}, {1, 0}, {0, 1}});
    assertThat(SQUARE.plus(triangle).vertices()).hasSize(5).contains(RationalVector.of(3, 2));
    assertThat(SQUARE.minus(triangle).vertices())
        .hasSize(4)
        .contains(RationalVector.of(0, 0), RationalVector.of(1, 1));
    assertThat(
            SQUARE.image(RationalVector.rows(new double[] {1, 2}), RationalVector.of(1)).vertices())
        .containsExactlyInAnyOrder(RationalVector.of(1), RationalVector.of(7));
    assertThat(
            SQUARE
                .image(
                    RationalVector.rows(new double[][] {{0, 0.5}, {1, 1}}), RationalVector.of(1, 0))
                .vertices())
        .containsExactlyInAnyOrder(
            RationalVector.of(1, 0),
            RationalVector.of(1, 2),
            RationalVector.of(2, 2),
            RationalVector.of(2, 4));
  }

  @Test
  void sizesThatDoNotFitAreNamed() {
    assertThatThrownBy(() -> Polytope.of(new double[][] {{1}, {2}, {3}}, new double[] {1, 2}))
        .hasMessage("A has 3 rows, but b has 2 entries");
  }
}
