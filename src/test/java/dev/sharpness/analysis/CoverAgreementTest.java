package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@link Cover#of} and {@link Verdicts} give one cover. */
class CoverAgreementTest {
  private static Ball disc(double x, int radius) {
    return new Ball(RationalVector.of(x, 0), Rational.of(radius), Norm.EUCLIDEAN);
  }

  private static Polytope box(double width, double height) {
    return Polytope.box(RationalVector.of(0, 0), RationalVector.of(width, height));
  }

  private static Cover agreed(Shape shape, Norm norm) {
    Cover direct = Cover.of(shape, norm).orElseThrow();
    Cover judged = Verdicts.of(shape, norm).cover().orElseThrow();
    assertThat(direct.largestK()).isEqualTo(judged.largestK());
    assertThat(direct.gamma()).isEqualTo(judged.gamma());
    return direct;
  }

  @Test
  void theTipOfANeedleCountsForK() {
    Polytope needle =
        Polytope.of(
            new double[][] {{1e-13, 1}, {1e-13, -1}, {-1, 0}}, new double[] {1e-13, 1e-13, 0});
    for (Norm norm : List.of(Norm.INFINITY, Norm.EUCLIDEAN)) {
      assertThat(agreed(needle, norm).largestK().value()).isCloseTo(1e13, withinPercentage(1e-6));
    }
  }

  @Test
  void gammaRestsOnTheTrueDiameter() {
    Cover annulus = agreed(new Difference(disc(0, 2), List.of(disc(0, 1))), Norm.INFINITY);
    assertThat(annulus.gamma().isWithin(1e-5)).isTrue();
    assertThat(annulus.gamma().value())
        .isCloseTo(4 / annulus.smallestH().value(), withinPercentage(1e-3));
  }

  @Test
  void everyKindOfSetHasOneGamma() {
    for (Shape shape :
        List.of(
            box(3, 1),
            Union.of(box(2, 1), box(1, 2)),
            disc(0, 2),
            Ellipsoid.of(new double[2], new double[][] {{5, 4}, {4, 5}}),
            Intersection.of(disc(-4, 5), disc(4, 5)),
            Union.of(disc(0, 2), disc(3, 2)))) {
      assertThat(agreed(shape, Norm.EUCLIDEAN).gamma().isWithin(1e-4)).isTrue();
    }
  }

  @Test
  void aSpentTimeLimitLeavesTrueEnclosures() {
    Cover cover = Cover.of(box(3, 4), Norm.INFINITY, Duration.ZERO).orElseThrow();
    assertThat(cover.largestK().contains(1)).isTrue();
    assertThat(cover.gamma().contains(5 / 1.5)).isTrue();
  }
}
