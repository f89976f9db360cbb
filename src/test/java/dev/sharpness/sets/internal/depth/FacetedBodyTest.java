package dev.sharpness.sets.internal.depth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.Frame;
import java.util.List;
import org.junit.jupiter.api.Test;

class FacetedBodyTest {
  private static final Frame FRAME = new Frame(RationalVector.zero(2), 0);
  private static final Polytope SQUARE = Polytope.box(new double[] {-1, -1}, new double[] {1, 1});

  @Test
  void aFlatInnerPolytopeIsAnUnfinishedSearch() {
    List<RationalVector> ends = List.of(RationalVector.zero(2), RationalVector.unit(2, 0));
    for (Polytope flat : List.of(Polytope.hull(ends.subList(0, 1)), Polytope.hull(ends))) {
      assertThatThrownBy(() -> new FacetedBody(flat, SQUARE, FRAME))
          .isInstanceOf(LimitExceededException.class);
    }
  }

  @Test
  void theErrorCoversTheGapBetweenThePolytopes() {
    Polytope half = Polytope.box(new double[] {-0.5, -0.5}, new double[] {0.5, 0.5});
    FacetedBody body = new FacetedBody(half, SQUARE, FRAME);
    assertThat(body.gauge(new double[] {1, 0})).isEqualTo(2);
    assertThat(body.error()).isBetween(1.0, 1.001);
  }
}
