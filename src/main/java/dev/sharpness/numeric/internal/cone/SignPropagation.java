package dev.sharpness.numeric.internal.cone;

import dev.sharpness.numeric.internal.IntegerVector;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;

/**
 * Proves a set bounded from the signs in its rows, as most models allow. Along a direction of
 * recession the terms of a row add up to at most zero, so if all but one cannot be negative, that
 * one cannot be positive.
 */
public final class SignPropagation {
  /** Bit 2k says that xₖ cannot rise without end, and bit 2k + 1 that it cannot fall. */
  private final BitSet stopped = new BitSet();

  private SignPropagation() {}

  /** Returns true only if the rows leave no direction of recession. */
  public static boolean provesBounded(int dimension, List<IntegerVector> rows) {
    SignPropagation signs = new SignPropagation();
    int before = -1;
    int known = 0;
    while (before < known && known < 2 * dimension) {
      before = known;
      rows.forEach(signs::learn);
      known = signs.stopped.cardinality();
    }
    return known == 2 * dimension;
  }

  private void learn(IntegerVector row) {
    BigInteger[] entries = row.entries();
    int free = -1;
    for (int k = 0; k < row.dimension(); k++) {
      if (entries[k].signum() != 0 && !stopped.get(bit(k, -entries[k].signum()))) {
        if (free >= 0) {
          return;
        }
        free = k;
      }
    }
    for (int k = 0; k < row.dimension(); k++) {
      if (entries[k].signum() != 0 && (free < 0 || free == k)) {
        stopped.set(bit(k, entries[k].signum()));
      }
    }
  }

  private static int bit(int variable, int sign) {
    return 2 * variable + (sign > 0 ? 0 : 1);
  }
}
