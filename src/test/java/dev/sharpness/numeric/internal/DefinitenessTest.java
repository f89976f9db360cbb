package dev.sharpness.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DefinitenessTest {
  private static Rational power(int exponent) {
    return Rational.of(BigDecimal.ONE.scaleByPowerOfTen(exponent));
  }

  /** BBᵀ is singular for a B with too few columns, so the sign of a shift decides. */
  @Test
  void aNearlySingularMatrixIsJudgedByItsExactEntries() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int m = 2 + random.nextInt(4);
      List<RationalVector> b =
          IntStream.range(0, m)
              .mapToObj(i -> RationalVector.of(random.doubles(m - 1, -1, 1).toArray()))
              .toList();
      int[] scales = random.ints(m, -4, 4).toArray();
      int sign = trial % 3 - 1;
      Rational shift = power(-5 - random.nextInt(20)).times(Rational.of(sign));
      List<RationalVector> q =
          IntStream.range(0, m)
              .mapToObj(
                  i ->
                      RationalVector.generate(
                          m,
                          j ->
                              b.get(i)
                                  .dot(b.get(j))
                                  .plus(i == j ? shift : Rational.ZERO)
                                  .times(power(scales[i] + scales[j]))))
              .toList();
      assertThat(Ldl.definiteOrder(q) == m).as("trial %d", trial).isEqualTo(sign > 0);
    }
  }
}
