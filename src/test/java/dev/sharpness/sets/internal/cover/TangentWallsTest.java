package dev.sharpness.sets.internal.cover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.cover.visibility.BoxSearch;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.List;
import org.junit.jupiter.api.Test;

class TangentWallsTest {
  @Test
  void noCoverIsProvedWhereAHoleTouchesTheWall() {
    Ball hole = new Ball(RationalVector.zero(2), Rational.ONE, Norm.of(3));
    Region region = Region.of(Difference.of(Ball.of(new double[] {0, 1}, 2), hole));
    List<Piece> pieces = FatCurvedPieces.of(region, Norm.INFINITY);
    assertThat(BoxSearch.of(pieces, region.boundingBox(), BoxSearch.BRIEF)).isEmpty();
  }
}
