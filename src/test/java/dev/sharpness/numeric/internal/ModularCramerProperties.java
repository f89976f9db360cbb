package dev.sharpness.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ModularCramerProperties {
  /** Zeros force exchanges of rows, and the longest numbers are past what primes are used for. */
  @Property(seed = "1", tries = 100)
  void aCornerIsThatOfExactPivoting(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(7);
    int bits = new int[] {1, 3, 15, 26, 60, 100, 4100 / m}[random.nextInt(m > 3 ? 6 : 7)];
    List<IntegerVector> rows = new ArrayList<>();
    for (int j = 0; j < m + 2; j++) {
      rows.add(
          new IntegerVector(
              Stream.generate(() -> new BigInteger(bits, random))
                  .map(size -> size.multiply(BigInteger.valueOf(random.nextInt(3) - 1)))
                  .limit(m + 1)
                  .toArray(BigInteger[]::new)));
    }
    assertAgree(
        rows,
        IntStream.range(0, 3)
            .mapToObj(first -> IntStream.range(first, first + m).toArray())
            .filter(chosen -> LinearSystems.corner(rows, chosen).isPresent())
            .toList());
  }

  @Test
  void aDeterminantThatAPrimeDividesIsNotTakenForZero() {
    assertAgree(List.of(row(67_108_859, 0, 5), row(1, 3, -7)), List.of(new int[] {0, 1}));
  }

  @Test
  void orthogonalRowsReachHadamardsBoundAtEveryLength() {
    for (int bits = 0; bits < 62; bits++) {
      for (long a : new long[] {1L << bits, (2L << bits) - 1}) {
        assertAgree(List.of(row(a, a, 1), row(a, -a, 0)), List.of(new int[] {0, 1}));
      }
    }
  }

  private static IntegerVector row(long a, long b, long last) {
    return new IntegerVector(
        Stream.of(a, b, last).map(BigInteger::valueOf).toArray(BigInteger[]::new));
  }

  private static void assertAgree(List<IntegerVector> rows, List<int[]> choices) {
    assertThat(ModularCramer.corners(rows, choices))
        .isEqualTo(choices.stream().map(c -> LinearSystems.corner(rows, c).orElseThrow()).toList());
  }
}
