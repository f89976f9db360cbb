package dev.sharpness.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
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
