package dev.sharpness.numeric.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Limbs;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CompactVectorProperties {
  @Property(seed = "3", tries = 400)
  void wordsGiveWayBeforeTheyOverflow(@ForAll long seed) {
    Random random = new Random(seed);
    IntegerVector a = vector(random);
    IntegerVector b = vector(random);
    BigInteger s = nearPowerOfTwo(random).abs().add(BigInteger.ONE);
    BigInteger t = nearPowerOfTwo(random).abs().add(BigInteger.ONE);
    CompactVector first = new CompactVector(a);
    CompactVector second = new CompactVector(b);
    assertThat(first.gap(second).toBigInteger().multiply(BigInteger.valueOf(first.side(second))))
        .isEqualTo(a.dot(b));
    assertThat(CompactVector.combine(Limbs.of(s), first, Limbs.of(t), second).exact().entries())
        .isEqualTo(Integers.primitive(Integers.combine(s, a.entries(), t, b.entries())));
  }

  private static IntegerVector vector(Random random) {
    BigInteger size = nearPowerOfTwo(random);
    BigInteger[] entries = new BigInteger[7];
    Arrays.setAll(entries, k -> size.add(BigInteger.valueOf(random.nextInt(2))));
    return new IntegerVector(entries);
  }

  private static BigInteger nearPowerOfTwo(Random random) {
    int bits = random.nextInt(8) == 0 ? 60 + random.nextInt(6) : 27 + random.nextInt(7);
    BigInteger size =
        BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.valueOf(random.nextInt(3)));
    return random.nextBoolean() ? size : size.negate();
  }
}
