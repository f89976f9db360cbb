package dev.sharpness.analysis.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Norm;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoarseEllipsoidEngineTest {
  @Test
  void itEnclosesWhatTheSearchFinds() {
    Ellipsoid ellipse =
        new Ellipsoid(
            RationalVector.of(1, 2), List.of(RationalVector.of(4, 1), RationalVector.of(1, 2)));
    for (Norm norm : List.of(Norm.ONE, Norm.of(3), Norm.INFINITY)) {
      Engine fine = ConvexEngines.of(ellipse, norm).orElseThrow();
      Engine coarse = new CoarseEllipsoidEngine(ellipse, norm);
      assertEncloses(coarse.maxShrinkage(), fine.maxShrinkage());
      assertEncloses(coarse.slope(), fine.slope());
      for (double share : new double[] {0.1, 0.7, 1}) {
        double delta = share * fine.maxShrinkage().lower();
        assertEncloses(coarse.at(delta).distance(), fine.at(delta).distance());
      }
    }
  }

  private static void assertEncloses(Enclosure coarse, Enclosure fine) {
    assertThat(fine.isWithin(2 * Engine.TOLERANCE)).isTrue();
    assertThat(coarse.lower()).isBetween(fine.lower() / 3, fine.upper());
    assertThat(coarse.upper()).isBetween(fine.lower(), 3 * fine.upper());
  }
}
