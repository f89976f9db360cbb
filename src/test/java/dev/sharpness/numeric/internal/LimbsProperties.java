package dev.sharpness.numeric.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LimbsProperties {
  /** Long runs of ones and of zeros are where carries and estimated digits go wrong. */
  private static BigInteger number(Random random) {
    BigInteger size =
        random.nextBoolean() ? BigInteger.ZERO : new BigInteger(random.nextInt(250), random);
    for (int k = random.nextInt(4); k > 0; k--) {
      int bits = random.nextBoolean() ? 30 * random.nextInt(8) : random.nextInt(240);
      size = size.add(BigInteger.valueOf(random.nextInt(3) - 1).shiftLeft(bits));
    }
    return random.nextBoolean() ? size : size.negate();
  }

  @Property(seed = "1", tries = 100)
  void arithmeticIsThatOfTheJdk(@ForAll long seed) {
    Random random = new Random(seed);
    for (int k = 0; k < 50; k++) {
      compare(number(random), number(random), number(random).abs().add(BigInteger.ONE));
    }
  }

  @Test
  void decimalsAreRightAroundEveryPowerOfTen() {
    for (int digits = 0; digits < 80; digits++) {
      for (int step = -1; step <= 1; step++) {
        BigInteger number = BigInteger.TEN.pow(digits).add(BigInteger.valueOf(step));
        assertThat(Limbs.of(number)).hasToString(number.toString());
      }
    }
  }

  private static void compare(BigInteger a, BigInteger b, BigInteger divisor) {
    assertThat(Limbs.of(a).toBigInteger()).isEqualTo(a);
    assertThat(Limbs.of(a)).hasToString(a.toString());
    assertThat(Math.abs(Limbs.of(a).scaled(0) - a.doubleValue()))
        .isLessThanOrEqualTo(Math.ulp(a.doubleValue()));
    Limbs.Division division = Limbs.of(a).dividedBy(Limbs.of(divisor));
    BigInteger rest = division.remainder().toBigInteger();
    assertThat(division.quotient().toBigInteger().multiply(divisor).add(rest)).isEqualTo(a);
    assertThat(rest.abs()).isLessThan(divisor);
    BigInteger[] vector = {
      a.multiply(divisor), b.multiply(divisor), divisor.shiftLeft(70), a.multiply(divisor)
    };
    assertThat(Integers.gcd(vector[0], vector[1])).isEqualTo(vector[0].gcd(vector[1]));
    BigInteger shared = b.abs().add(BigInteger.ONE).multiply(divisor);
    BigInteger[] numerators = {a, BigInteger.ZERO, vector[0], divisor.add(BigInteger.ONE), b};
    assertThat(Integers.gcds(numerators, shared))
        .containsExactlyElementsOf(Arrays.stream(numerators).map(shared::gcd).toList());
    Limbs[] limbs = Arrays.stream(vector).map(Limbs::of).toArray(Limbs[]::new);
    Limbs[] other = {limbs[1], limbs[2], limbs[0], limbs[3]};
    assertThat(Limbs.dot(limbs, other).toBigInteger())
        .isEqualTo(
            Integers.dot(vector, new BigInteger[] {vector[1], vector[2], vector[0], vector[3]}));
    BigInteger common = Arrays.stream(vector).reduce(BigInteger::gcd).orElseThrow();
    assertThat(Arrays.stream(Limbs.primitive(limbs)).map(x -> x.toBigInteger().multiply(common)))
        .containsExactly(vector);
  }
}
