package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.convex.ConvexBody;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Every point of a convex body sees its largest ball.
 *
 * @param body tells whether a point is in the body
 * @param farthest a bound on the distance from the ball's centre to a point of the body
 */
public record ConvexVisibleBalls(Predicate<RationalVector> body, VisibleBall ball, double farthest)
    implements VisibleBalls {
  public static ConvexVisibleBalls of(ConvexBody body) {
    Ball ball = body.inscribedBall(Norm.EUCLIDEAN);
    return new ConvexVisibleBalls(
        body::contains,
        new VisibleBall(ball.center(), ball.radius()),
        body.radiusAbout(ball.center()).upper());
  }

  @Override
  public Optional<VisibleBall> at(RationalVector point) {
    return body.test(point) ? Optional.of(ball) : Optional.empty();
  }

  @Override
  public Rational smallestRadius() {
    return ball.radius();
  }

  @Override
  public double largestReach() {
    return farthest / Enclosure.of(ball.radius()).lower();
  }
}
