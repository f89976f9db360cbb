package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.RationalVector;
import org.junit.jupiter.api.Test;

class ShapeTest {
  @Test
  void everySetHoldsItsBoundaryAndNothingBeyond() {
    Ball outer = Ball.of(new double[] {0, 0}, 5);
    Shape ring = Difference.of(outer, Ball.of(new double[] {0, 0}, 1));
    assertThat(outer.contains(RationalVector.of(3, 4))).isTrue();
    assertThat(outer.contains(RationalVector.of(3, Math.nextUp(4.0)))).isFalse();
    assertThat(ring.contains(RationalVector.of(0.6, 0.8))).isTrue();
    assertThat(ring.contains(RationalVector.of(0.6, Math.nextDown(0.8)))).isFalse();
  }
}
