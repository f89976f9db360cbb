package dev.sharpness.sets.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Shape;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointLocationTest {
  private static final Polygon STAR =
      Polygon.of(
          IntStream.range(0, 200).mapToObj(PointLocationTest::corner).toArray(double[][]::new));

  private static double[] corner(int i) {
    double radius = i % 2 == 0 ? 2 : 1;
    return new double[] {
      radius * Math.cos(i * Math.PI / 100), radius * Math.sin(i * Math.PI / 100)
    };
  }

  @Test
  void aStarIsNotTakenApartForOnePoint() {
    assertThat(PointLocation.direct(STAR, RationalVector.of(0, 0))).contains(true);
    assertThat(PointLocation.direct(STAR, RationalVector.of(2, 0))).contains(true);
    assertThat(PointLocation.direct(STAR, RationalVector.of(-2.5, 0))).contains(false);
    assertThat(PointLocation.direct(STAR, RationalVector.of(1.5, 0.047))).contains(false);
  }

  @Test
  void norIsADifferenceExceptOnAHolesBoundary() {
    Shape pierced = Difference.of(STAR, Ball.of(new double[2], 0.5));
    assertThat(PointLocation.direct(pierced, RationalVector.of(0.1, 0))).contains(false);
    assertThat(PointLocation.direct(pierced, RationalVector.of(0.6, 0))).contains(true);
    assertThat(PointLocation.direct(pierced, RationalVector.of(0.5, 0))).isEmpty();
    assertThat(pierced.contains(RationalVector.of(0.5, 0))).isTrue();
  }
}
