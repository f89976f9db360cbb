package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBounds;
import java.util.List;

/**
 * A p-ball of radius r, shrunk in a q-norm, where Sharp is linear in Δ.
 *
 * <p>H = r / max(1, m^(1/p − 1/q)). Scaling towards the centre shows Sharp ≤ (Δ/H)·R, with R the
 * Euclidean radius, and it is attained if the ball's farthest points are directions in which the
 * norm's ball touches it, or if the shrunk set is a scaled copy, as it is for p = q and p = 1.
 */
public final class BallEngine implements Engine {
  private final Ball ball;
  private final Enclosure maxShrinkage;
  private final Enclosure radius;

  /** From the centre to a farthest point: along the diagonal or an axis. */
  private final RationalVector spoke;

  public BallEngine(Ball ball, Norm norm) {
    this.ball = ball;
    int m = ball.dimension();
    RationalVector diagonal = RationalVector.generate(m, i -> Rational.ONE);
    Enclosure size = Enclosure.of(ball.radius());
    boolean cornersTouch = norm.p() > ball.norm().p();
    maxShrinkage =
        cornersTouch
            ? size.times(norm.length(diagonal)).dividedBy(ball.norm().length(diagonal))
            : size;
    radius = ball.norm().p() > 2 ? size.times(ball.norm().euclideanConstant(m)) : size;
    RationalVector direction =
        ball.norm().p() >= 2 && norm.p() > 2 ? diagonal : RationalVector.unit(m, 0);
    spoke = direction.times(ball.radius().dividedBy(NormBounds.of(ball.norm(), direction).upper()));
  }

  public static boolean covers(Ball ball, Norm norm) {
    double p = ball.norm().p();
    return p == 1 || (p >= 2 && norm.p() >= p) || (p <= 2 && norm.p() <= p);
  }

  @Override
  public Enclosure maxShrinkage() {
    return maxShrinkage;
  }

  @Override
  public RationalVector center() {
    return ball.center();
  }

  @Override
  public Sharpness at(double delta) {
    Enclosure used = EvaluatedDelta.clamped(delta, maxShrinkage);
    Rational left = Rational.ofBinary(1 - used.value() / maxShrinkage.value());
    return new Sharpness(
        delta,
        used.times(slope()),
        center().plus(spoke),
        center().plus(spoke.times(left)),
        List.of());
  }

  @Override
  public Enclosure slope() {
    return radius.dividedBy(maxShrinkage);
  }
}
