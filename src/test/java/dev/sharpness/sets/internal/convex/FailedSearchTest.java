package dev.sharpness.sets.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.oracle.ConvexMaximum;
import dev.sharpness.sets.internal.oracle.Cut;
import dev.sharpness.sets.internal.oracle.FundamentalDomain;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Needles on which floating point fails: an answer may be wide or refused, but never wrong. */
class FailedSearchTest {
  private static Rational tiny(int digits) {
    return Rational.of(BigInteger.ONE, BigInteger.TEN.pow(digits));
  }

  /** Returns x² + (y − x)²/w² ≤ 1 about a centre, with the width w = 10^−digits. */
  private static Ellipsoid needle(double center, int digits) {
    return new Ellipsoid(
        RationalVector.of(center, center),
        List.of(
            RationalVector.of(1, 1),
            RationalVector.of(List.of(Rational.ONE, Rational.ONE.plus(tiny(2 * digits))))));
  }

  private static Polytope side(double offset, double... normal) {
    return Polytope.of(new double[][] {normal}, new double[] {offset});
  }

  private static <T> Optional<T> unlessRefused(Supplier<T> question) {
    return Budget.current().attempt(question);
  }

  @Test
  void anExtremePointOfANeedleIsInsideAndItsShortfallIsEnclosed() {
    for (double center : new double[] {0, 1e12}) {
      ConvexBody body = ConvexBody.of(needle(center, 17)).orElseThrow();
      RationalVector arm =
          body.extremePoint(new double[] {1, 0}).minus(RationalVector.of(center, center));
      Rational across = arm.get(1).minus(arm.get(0)).dividedBy(tiny(17));
      assertThat(arm.get(0).times(arm.get(0)).plus(across.times(across)))
          .isLessThanOrEqualTo(Rational.ONE);
      Enclosure support = body.shape().prepare().support(RationalVector.of(1, 0));
      assertThat(support.contains(center + 1)).isTrue();
      assertThat(support.upper()).isLessThan(center + 1.001);
    }
  }

  @Test
  void theDistanceFromTheOriginCostsAnExtremePointNothing() {
    ConvexBody body = ConvexBody.of(needle(1e12, 3)).orElseThrow();
    assertThat(body.extremePoint(new double[] {1, 0}).get(0).minus(Rational.of(1e12)).toDouble())
        .isBetween(1 - 1e-10, 1.0);
  }

  @Test
  void aCornerThatOverflowsDoesNotCountAsInside() {
    RationalVector last =
        RationalVector.of(List.of(Rational.ZERO, Rational.ONE, Rational.ONE.plus(tiny(400))));
    Shape blade =
        new Ellipsoid(
            RationalVector.zero(3),
            List.of(RationalVector.of(4, 0, 0), RationalVector.of(0, 1, 1), last));
    LocalBody body = ConvexBody.of(blade).orElseThrow().local();
    for (Norm norm : List.of(Norm.ONE, Norm.INFINITY)) {
      assertThat(body.frame().length(body.largestBall(norm).radius()).lower())
          .isBetween(1e-201, 1e-200);
    }
  }

  @Test
  void aPartThatOverflowsDoesNotCountAsMet() {
    Shape beside = Intersection.of(needle(0, 200), side(-0.5, 1, -1));
    assertThatExceptionOfType(RuntimeException.class)
        .isThrownBy(() -> ConvexBody.of(beside))
        .withMessageMatching("the set is empty.*|could not tell.*");
  }

  @Test
  void theBoxAroundASliverIsFittedInFinitelyManySteps() {
    Shape sliver =
        new Ellipsoid(
            RationalVector.zero(2),
            List.of(RationalVector.of(1, 0), RationalVector.unit(2, 1).times(tiny(304))));
    ConvexBody body = ConvexBody.of(Intersection.of(sliver, side(0.5, 1, 0))).orElseThrow();
    assertThat(body.shape().prepare().support(RationalVector.of(1, 0)).contains(0.5)).isTrue();
  }

  @Test
  void aPointBesideANeedleIsSeparatedOrRefused() {
    RationalVector beside = RationalVector.of(0.9, 0.9 + 1e-15);
    for (int digits : new int[] {17, 20, 30}) {
      ConvexBody body = ConvexBody.of(needle(0, digits)).orElseThrow();
      assertThat(unlessRefused(() -> body.separate(beside).isPresent()))
          .isNotEqualTo(Optional.of(false));
      assertThat(body.separate(RationalVector.of(1.001, 1.001))).isPresent();
      assertThat(body.separate(RationalVector.of(0.9, 0.9))).isEmpty();
    }
  }

  @Test
  void aNeedleThatCrossesAWallIsNotSaidToTouchIt() {
    Shape tilted =
        new AffineImage(
            List.of(RationalVector.of(1, 0), RationalVector.of(-0.7, 1)),
            RationalVector.zero(2),
            needle(0, 60));
    Shape tip = Intersection.of(tilted, side(-0.7, -1, 0));
    assertThatCode(() -> unlessRefused(() -> ConvexBody.of(tip))).doesNotThrowAnyException();
  }

  @Test
  void aNeedlesCoverHasSolidTrianglesAndAFiniteGamma() {
    Cover cover =
        Budget.current()
            .atMost(0.2)
            .call(() -> Cover.of(needle(1e12, 17), Norm.EUCLIDEAN))
            .orElseThrow();
    assertThat(cover.smallestH().lower()).isBetween(1e-18, 1e-17);
    assertThat(cover.at(1e12 + 0.5, 1e12 + 0.5).hasInterior()).isTrue();
    assertThat(cover.gamma().upper()).isBetween(1e17, 1e19);
  }

  @Test
  void aMaximumWhoseObjectiveFailsStaysUnbounded() {
    LocalBody disc = ConvexBody.of(Ball.of(new double[] {0, 0}, 1)).orElseThrow().local();
    ConvexMaximum search =
        new ConvexMaximum(
            disc,
            FundamentalDomain.whole(new double[2]),
            2,
            (point, hint, enough) ->
                new ConvexMaximum.Estimate(point[0] > 0 ? Double.NaN : 1, Cut.of(point, 0), hint));
    for (int step = 0; step < 50; step++) {
      search.improve(1);
    }
    assertThat(search.upper()).isInfinite();
  }
}
