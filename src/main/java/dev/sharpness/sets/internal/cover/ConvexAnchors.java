package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.convex.ConvexBody;
import java.util.Optional;

/**
 * Every point of a convex body sees its largest ball.
 *
 * @param farthest a bound on the distance from the ball's centre to a point of the body
 */
record ConvexAnchors(ConvexBody body, Anchor anchor, double farthest) implements Anchors {
  static ConvexAnchors of(ConvexBody body) {
    Ball ball = body.inscribedBall(Norm.EUCLIDEAN);
    return new ConvexAnchors(
        body, new Anchor(ball.center(), ball.radius()), body.radiusAbout(ball.center()).upper());
  }

  @Override
  public Optional<Anchor> at(RationalVector point) {
    return body.contains(point) ? Optional.of(anchor) : Optional.empty();
  }

  @Override
  public Rational smallestRadius() {
    return anchor.radius();
  }

  @Override
  public double largestReach() {
    return farthest / Enclosure.of(anchor.radius()).lower();
  }
}
