package dev.sharpness.bandit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.LimitExceededException;
import org.junit.jupiter.api.Test;

class EveryCornerTest {
  @Test
  void oneUndecidedCornerLeavesTheCubeUndecided() {
    Constraint points = (point, width, normal) -> point[0] > 0 && point[1] < 0 ? Double.NaN : -1;
    assertThat(new EveryCorner(points).separate(new double[2], 1, new double[2])).isNaN();
  }

  @Test
  void cornersThatCannotBeCountedAreNotSkipped() {
    Constraint cubes = new EveryCorner((point, width, normal) -> point[63] > 0 ? 1 : -1);
    assertThatThrownBy(() -> cubes.separate(new double[64], 1, new double[64]))
        .isInstanceOf(LimitExceededException.class);
  }
}
