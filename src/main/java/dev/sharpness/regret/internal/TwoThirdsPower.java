package dev.sharpness.regret.internal;

import java.math.BigInteger;

/** The paper's exploration length, free of the rounding that would turn 1000^(2/3) into 101. */
public final class TwoThirdsPower {
  private TwoThirdsPower() {}

  /** Returns ⌈T^(2/3)⌉, the least k with k³ ≥ T². */
  public static long ceiling(long horizon) {
    BigInteger square = BigInteger.valueOf(horizon).pow(2);
    long root = Math.max(0, (long) Math.cbrt(square.doubleValue()) - 1);
    while (BigInteger.valueOf(root).pow(3).compareTo(square) < 0) {
      root++;
    }
    return root;
  }
}
