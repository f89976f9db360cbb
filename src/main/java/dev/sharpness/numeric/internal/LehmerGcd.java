package dev.sharpness.numeric.internal;

import java.math.BigInteger;

/**
 * Lehmer's greatest common divisor: Euclid's algorithm runs on the leading words of two numbers,
 * and its steps are then applied to the whole numbers at once. Any such steps keep the divisor, so
 * only the speed depends on how well the leading words predict them.
 */
final class LehmerGcd {
  private static final int LEADING_BITS = 60;

  /** Above this remainder the cofactors are below 2²⁹: too small to change a sign or overflow. */
  private static final long LEAST_REMAINDER = 1L << 31;

  /** Numbers that differ by more bits are better served by one long division. */
  private static final int LARGEST_GAP = 24;

  private static final long LIMB = 0xFFFF_FFFFL;

  private final int[] first;
  private final int[] second;
  private int length;

  private LehmerGcd(BigInteger a, BigInteger b) {
    length = a.bitLength() / Integer.SIZE + 1;
    first = Integers.limbs(a, length);
    second = Integers.limbs(b, length);
  }

  static BigInteger of(BigInteger one, BigInteger other) {
    BigInteger a = one.abs().max(other.abs());
    BigInteger b = one.abs().min(other.abs());
    while (a.bitLength() >= Long.SIZE && b.signum() != 0) {
      if (a.bitLength() - b.bitLength() <= LARGEST_GAP) {
        LehmerGcd pair = new LehmerGcd(a, b);
        boolean going = true;
        while (going && !pair.fitsWords()) {
          going = pair.reduce();
        }
        if (going) {
          return BigInteger.valueOf(Integers.gcd(word(pair.first), word(pair.second)));
        }
        BigInteger x = pair.number(pair.first);
        BigInteger y = pair.number(pair.second);
        a = x.max(y);
        b = x.min(y);
      }
      BigInteger rest = a.remainder(b);
      a = b;
      b = rest;
    }
    return b.signum() == 0 ? a : BigInteger.valueOf(Integers.gcd(a.longValue(), b.longValue()));
  }

  private boolean fitsWords() {
    while ((first[length - 1] | second[length - 1]) == 0) {
      length--;
    }
    return length < 2 || (length == 2 && (first[1] | second[1]) > 0);
  }

  private static long word(int[] limbs) {
    return (long) limbs[1] << Integer.SIZE | (limbs[0] & LIMB);
  }

  /** Takes the steps that the leading words allow, and returns whether there were any. */
  private boolean reduce() {
    int zeros = Integer.numberOfLeadingZeros(first[length - 1] | second[length - 1]);
    long x = leading(first, zeros);
    long y = leading(second, zeros);
    long xFromFirst = 1;
    long xFromSecond = 0;
    long yFromFirst = 0;
    long yFromSecond = 1;
    boolean shrunk = false;
    while (y >= LEAST_REMAINDER) {
      long quotient = x / y;
      long rest = x - quotient * y;
      if (rest < LEAST_REMAINDER) {
        break;
      }
      long restFromFirst = xFromFirst - quotient * yFromFirst;
      long restFromSecond = xFromSecond - quotient * yFromSecond;
      x = y;
      xFromFirst = yFromFirst;
      xFromSecond = yFromSecond;
      y = rest;
      yFromFirst = restFromFirst;
      yFromSecond = restFromSecond;
      shrunk |= quotient > 0;
    }
    long xCarry = 0;
    long yCarry = 0;
    for (int i = 0; i < length; i++) {
      xCarry += xFromFirst * (first[i] & LIMB) + xFromSecond * (second[i] & LIMB);
      yCarry += yFromFirst * (first[i] & LIMB) + yFromSecond * (second[i] & LIMB);
      first[i] = (int) xCarry;
      second[i] = (int) yCarry;
      xCarry >>= Integer.SIZE;
      yCarry >>= Integer.SIZE;
    }
    return shrunk;
  }

  private long leading(int[] limbs, int zeros) {
    long top = (long) limbs[length - 1] << Integer.SIZE | (limbs[length - 2] & LIMB);
    long below = length > 2 ? limbs[length - 3] & LIMB : 0;
    return (top << zeros | below >>> (Integer.SIZE - zeros)) >>> (Long.SIZE - LEADING_BITS);
  }

  private BigInteger number(int[] limbs) {
    byte[] bytes = new byte[Integer.BYTES * length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[bytes.length - 1 - i] = (byte) (limbs[i / Integer.BYTES] >>> (Byte.SIZE * i));
    }
    return new BigInteger(1, bytes);
  }
}
