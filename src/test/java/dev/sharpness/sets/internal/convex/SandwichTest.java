package dev.sharpness.sets.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.oracle.Erosion;
import org.junit.jupiter.api.Test;

class SandwichTest {
  /** The unit ball less a ball of radius 1/4 is the ball of radius 3/4. */
  @Test
  void theGapHoldsAlsoIfTheSearchIsCutShort() {
    LocalBody body = ConvexBody.of(Ball.of(new double[3], 1)).orElseThrow().local();
    Erosion.LargestBall largest = body.largestBall(Norm.EUCLIDEAN);
    Sandwich.Inner inner =
        Budget.current()
            .atMost(0)
            .call(() -> Sandwich.ofEroded(body, Norm.EUCLIDEAN, largest, 0.25));
    for (RationalVector axis : Matrices.identity(3)) {
      assertThat(inner.polytope().support(axis).toDouble()).isBetween(0.75 - inner.gap(), 0.75);
    }
    for (HalfSpace row : inner.polytope().rows()) {
      double distance =
          row.offset().dividedBy(NormBounds.of(Norm.EUCLIDEAN, row.normal()).upper()).toDouble();
      assertThat(distance).isGreaterThanOrEqualTo(0.75 - inner.gap());
    }
  }
}
