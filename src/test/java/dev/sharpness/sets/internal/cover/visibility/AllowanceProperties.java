package dev.sharpness.sets.internal.cover.visibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.core.NormBounds;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The depths that prove a cover, against exact arithmetic at points within rounding of a wall. */
class AllowanceProperties {
  /** Returns a point of the unit cube that no double is. */
  private static RationalVector point(int m, Random random) {
    return RationalVector.of(
        random.ints(m, 1, 1_000_000).mapToObj(k -> Rational.of(k, 1_000_003)).toList());
  }

  private static void assertJustBelow(double depth, Rational exact, double slack) {
    assertThat(exact.minus(Rational.ofBinary(depth)).toDouble()).isBetween(0.0, slack);
  }

  @Property(seed = "36", tries = 100)
  void aPlaneUnderstatesTheDepth(@ForAll @IntRange(min = 1, max = 6) int m, @ForAll long seed) {
    Random random = new Random(seed);
    RationalVector normal = point(m, random).minus(point(m, random));
    RationalVector foot = point(m, random).minus(point(m, random));
    double[] x = foot.toDoubles();
    HalfSpaceCondition plane = HalfSpaceCondition.of(IntegerVector.row(normal, normal.dot(foot)));
    Rational slack = normal.dot(foot.minus(RationalVector.ofBinary(x)));
    assertJustBelow(
        plane.depth(x), slack.dividedBy(NormBounds.of(Norm.EUCLIDEAN, normal).upper()), 1e-12);
    Box around = Box.around(x).widened(Doubles.EPSILON);
    assertThat(plane.holdsOn(around) || plane.failsOn(around)).isFalse();
  }

  @Property(seed = "37", tries = 100)
  void aBallUnderstatesTheDepthInsideAndOutside(
      @ForAll @IntRange(min = 2, max = 6) int m, @ForAll long seed) {
    Random random = new Random(seed);
    RationalVector center = point(m, random).times(Rational.of(random.nextBoolean() ? 1 : 1000));
    RationalVector foot = point(m, random).minus(point(m, random));
    Rational radius = NormBounds.of(Norm.EUCLIDEAN, foot.minus(center)).lower();
    Frame frame = new Frame(RationalVector.zero(m), 0);
    AffineBallCondition ball =
        AffineBallCondition.of(new Ball(center, radius, Norm.EUCLIDEAN), frame).orElseThrow();
    double[] x = foot.toDoubles();
    Rational outside =
        NormBounds.of(Norm.EUCLIDEAN, RationalVector.ofBinary(x).minus(center))
            .lower()
            .minus(radius);
    assertJustBelow(ball.depth(x), outside.negate(), 1e-8);
    for (ConcaveConstraint constraint : ball.asHole().constraints(Box.around(x))) {
      assertJustBelow(constraint.depth(x), outside, 1e-6);
    }
  }

  @Property(seed = "38", tries = 100)
  void aPointOnAPowerBallIsProvedOnNeitherSide(
      @ForAll @IntRange(min = 2, max = 6) int m, @ForAll long seed) {
    Random random = new Random(seed);
    Norm norm = Norm.of(new double[] {1.001, 1.5, 4, 50}[random.nextInt(4)]);
    RationalVector pole = point(m, random);
    Rational radius = point(1, random).get(0);
    Ball ball = new Ball(pole.minus(RationalVector.unit(m, 0).times(radius)), radius, norm);
    AffineBallCondition condition =
        AffineBallCondition.of(ball, new Frame(RationalVector.zero(m), 0)).orElseThrow();
    double[] x = pole.toDoubles();
    double[] before = x.clone();
    double[] after = x.clone();
    before[0] = Math.nextDown(x[0]);
    after[0] = Math.nextUp(x[0]);
    assertThat(condition.holdsOn(Box.around(after))).isFalse();
    assertThat(condition.failsOn(Box.around(before))).isFalse();
    assertThat(condition.depth(x)).isBetween(-1e-11, 0.0);
  }
}
