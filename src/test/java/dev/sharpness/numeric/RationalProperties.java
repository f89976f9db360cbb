package dev.sharpness.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RationalProperties {
  @Test
  void aDoubleIsItsShortestDecimal() {
    assertThat(Rational.of(0.1)).isEqualTo(Rational.of(1, 10));
    assertThat(Rational.of(2e23)).isEqualTo(Rational.parse("2e23"));
    assertThat(Rational.parse("1.5/-4.5")).isEqualTo(Rational.of(-1, 3));
  }

  @Property(seed = "1", tries = 500)
  void everyDoubleSurvivesBothReadings(@ForAll long bits) {
    double number = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    Assume.that(Double.isFinite(number) && Math.abs(number) >= Double.MIN_NORMAL);
    assertThat(Rational.of(number).toDouble()).isEqualTo(number);
    assertThat(Rational.ofBinary(number)).isEqualTo(Rational.of(new BigDecimal(number)));
  }

  @Property(seed = "2", tries = 300)
  void enclosuresHoldTheExactResults(@ForAll long p, @ForAll long q, @ForAll int r) {
    Assume.that(q != 0 && r != 0);
    Rational x = Rational.of(p, q);
    Rational y = Rational.of(r, 7).abs();
    assertHolds(Enclosure.of(x).plus(Enclosure.of(y)), x.plus(y));
    assertHolds(Enclosure.of(x).minus(Enclosure.of(y)), x.minus(y));
    assertHolds(Enclosure.of(x).times(Enclosure.of(y)), x.times(y));
    assertHolds(Enclosure.of(x).dividedBy(Enclosure.of(y)), x.dividedBy(y));
    assertHolds(Enclosure.sqrt(x.times(x)), x.abs());
  }

  @Property(seed = "3", tries = 300)
  void everyResultIsInLowestTerms(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger a = smooth(random).multiply(BigInteger.valueOf(random.nextInt(5)));
    BigInteger b = smooth(random);
    BigInteger c = smooth(random);
    BigInteger d = smooth(random);
    Rational x = Rational.of(a, b);
    Rational y = Rational.of(c, d);
    assertReduces(x.plus(y), a.multiply(d).add(c.multiply(b)), b.multiply(d));
    assertReduces(x.times(y), a.multiply(c), b.multiply(d));
    assertReduces(x.dividedBy(y), a.multiply(d), b.multiply(c));
    RationalVector both = RationalVector.of(new BigInteger[] {a, c}, d);
    assertReduces(both.get(0), a, d);
    assertReduces(both.get(1), c, d);
  }

  /** Products of small numbers share many factors. */
  private static BigInteger smooth(Random random) {
    return random
        .ints(random.nextInt(50), 1, 30)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.valueOf(random.nextBoolean() ? 1 : -1), BigInteger::multiply);
  }

  private static void assertReduces(Rational result, BigInteger above, BigInteger below) {
    BigInteger common = above.gcd(below).multiply(BigInteger.valueOf(below.signum()));
    assertThat(result.numerator()).isEqualTo(above.divide(common));
    assertThat(result.denominator()).isEqualTo(below.divide(common));
  }

  @Test
  void aRootIsFoundWhereTheSquareIsBeyondDoubles() {
    assertHolds(Enclosure.sqrt(Rational.parse("9e-500")), Rational.parse("3e-250"));
    assertThat(Enclosure.sqrt(Rational.parse("9e500")).isWithin(1e-15)).isTrue();
  }

  @Test
  void divisionByAQuantityThatMayBeZeroHasNoUpperEnd() {
    Enclosure quotient = Enclosure.exactly(1).dividedBy(Enclosure.between(0, 2));
    assertThat(quotient.upper()).isInfinite();
    assertThat(quotient.lower()).isBetween(0.49, 0.5);
  }

  private static void assertHolds(Enclosure enclosure, Rational truth) {
    assertThat(truth)
        .isBetween(Rational.ofBinary(enclosure.lower()), Rational.ofBinary(enclosure.upper()));
  }
}
