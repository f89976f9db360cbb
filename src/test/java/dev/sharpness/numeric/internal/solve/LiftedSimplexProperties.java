package dev.sharpness.numeric.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.LinearSystems;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LiftedSimplexProperties {
  private static final int M = LinearSystems.LARGE;

  /** Doubles cannot tell each of the rows from its twin, nor the objective from a row's normal. */
  @Property(seed = "1", tries = 12)
  void aBasisThatRoundingSpoiltIsRepaired(@ForAll long seed) {
    Random random = new Random(seed);
    List<IntegerVector> rows = new ArrayList<>();
    for (int k = 0; k < M; k++) {
      rows.add(IntegerVector.row(RationalVector.unit(M, k), Rational.of(3)));
      rows.add(IntegerVector.row(RationalVector.unit(M, k).negate(), Rational.of(3)));
    }
    RationalVector normal = RationalVector.zero(M);
    for (int j = 0; j < 3; j++) {
      normal = RationalVector.generate(M, k -> Rational.of(random.nextInt(9) - 4));
      rows.add(IntegerVector.row(normal, Rational.ONE));
      rows.add(IntegerVector.row(nudged(normal, random), Rational.ONE));
    }
    RationalVector c = nudged(normal, random);
    BigInteger[] objective = IntegerVector.point(c).head();
    LpResult pivoted = ExactSimplex.maximize(rows, IntegerVector.direction(objective), new int[0]);
    IntegerVector point = ((LpResult.Optimal) ExactSimplex.maximize(rows, c)).point();
    assertThat(rows).allMatch(row -> row.dot(point).signum() <= 0);
    assertThat(c.dot(point.toPoint()))
        .isEqualTo(c.dot(((LpResult.Optimal) pivoted).point().toPoint()));
  }

  private static RationalVector nudged(RationalVector vector, Random random) {
    return vector.plus(
        RationalVector.generate(M, k -> Rational.parse(random.nextInt(9) - 4 + "e-25")));
  }
}
