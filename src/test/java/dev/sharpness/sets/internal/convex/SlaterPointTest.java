package dev.sharpness.sets.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.OutsideTheoryException.Reason;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sets that are no bodies, and bodies that nearly are not. */
class SlaterPointTest {
  private static final Ball DISC = disc("0", "0", "1");

  private static Ball disc(String x, String y, String radius) {
    return new Ball(
        RationalVector.of(List.of(Rational.parse(x), Rational.parse(y))),
        Rational.parse(radius),
        Norm.EUCLIDEAN);
  }

  private static Polytope side(double a, double b, double offset) {
    return Polytope.of(new double[][] {{a, b}}, new double[] {offset});
  }

  private static String fault(Reason reason, Shape... parts) {
    OutsideTheoryException fault =
        catchThrowableOfType(
            OutsideTheoryException.class, () -> ConvexBody.of(Intersection.of(parts)));
    assertThat(fault.reason()).as(fault.getMessage()).isEqualTo(reason);
    return fault.getMessage();
  }

  @Test
  void partsThatMissEachOtherAreNamed() {
    assertThat(fault(Reason.EMPTY, DISC, disc("1.5", "1.5", "1"), disc("0", "0", "9")))
        .contains("radius 1 about (0, 0) and the ball of radius 1 about (1.5, 1.5)")
        .doesNotContain("radius 9");
    assertThat(fault(Reason.EMPTY, DISC, side(1, 1, -1e6))).contains("row 1");
    fault(Reason.EMPTY, DISC, disc("1e30", "0", "1"));
  }

  @Test
  void threeDiscsCanMeetInPairsAndHaveNoCommonPoint() {
    fault(Reason.EMPTY, DISC, disc("1.9", "0", "1"), disc("0.95", "1.6", "1"));
  }

  @Test
  void tangentPartsTouchAtAPoint() {
    assertThat(fault(Reason.FLAT, DISC, disc("1.8", "2.4", "2")))
        .endsWith("only touch, at (0.6, 0.8)");
    assertThat(fault(Reason.FLAT, DISC, side(-5, 12, -13)))
        .endsWith("only touch, at (0.384615, -0.923077)");
    assertThat(fault(Reason.FLAT, Ball.of(new double[2], 1, Norm.of(4)), side(1, 0, -1)))
        .endsWith("at (-1, 0)");
    fault(Reason.FLAT, Ball.of(new double[2], 1, Norm.of(1.5)), side(1, 0, -1));
  }

  @Test
  void aGapOrAnOverlapFarBelowRoundingIsSeen() {
    fault(Reason.EMPTY, DISC, disc("1.8", "2.4", "1.99999999999999999999"));
    Shape lens = Intersection.of(DISC, disc("1.8", "2.4", "2.00000000000000000001"));
    Ball inside = ConvexBody.of(lens).orElseThrow().inscribedBall(Norm.EUCLIDEAN);
    assertThat(inside.radius().toDouble()).isBetween(4e-21, 5e-21);
  }

  @Test
  void aHiddenEqualityIsShownUnlessNothingSatisfiesIt() {
    assertThat(fault(Reason.FLAT, DISC, side(1, 1, 1), side(-1, -1, -1))).contains("equality");
    fault(Reason.EMPTY, DISC, side(1, 1, 1.5), side(-1, -1, -1.5));
    assertThat(
            fault(
                Reason.FLAT, AffineImage.of(new double[][] {{1, 2}, {2, 4}}, new double[2], DISC)))
        .contains("equality");
    fault(Reason.FLAT, AffineImage.of(new double[2][2], new double[2], DISC));
    fault(Reason.FLAT, disc("1", "1", "0"));
  }

  @Test
  void theImageOfNothingIsEmpty() {
    Shape nothing = Intersection.of(DISC, disc("3", "0", "1"));
    fault(
        Reason.EMPTY,
        AffineImage.of(new double[][] {{1, 0}, {0, 1}, {1, 1}}, new double[3], nothing));
  }

  @Test
  void onlyABodyHasAnOracle() {
    Ball disc = Ball.of(new double[] {0, 0}, 1);
    assertThat(ConvexBody.ifBody(Intersection.of(disc, Ball.of(new double[] {1, 0}, 1))))
        .isPresent();
    assertThat(ConvexBody.ifBody(Intersection.of(disc, Ball.of(new double[] {2, 0}, 1)))).isEmpty();
    assertThat(ConvexBody.ifBody(Intersection.of(disc, Ball.of(new double[] {3, 0}, 1)))).isEmpty();
    assertThat(ConvexBody.ifBody(Polytope.of(new double[][] {{1, 0}}, new double[] {0}))).isEmpty();
  }
}
