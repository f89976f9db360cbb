package dev.sharpness.numeric.internal.cone;

import java.util.Arrays;

/**
 * Finds, among many sets of rows, those that hold all but a few of some given rows. It keeps a word
 * for each row and 64 sets, and counts the misses of all 64 at once. A second level does the same
 * for the unions of 64 such blocks, which rules out most of them where neighbours are alike.
 */
final class IncidenceIndex {
  /** The misses are counted in four bits. */
  private static final int MOST_MISSES = 15;

  private final int size;

  /** Bit i of blocks[b][row] says that set 64b + i holds the row. */
  private final long[][] blocks;

  /** Bit i of groups[g][row] says that some set of block 64g + i holds the row. */
  private final long[][] groups;

  /** Takes sets of rows as bits. */
  IncidenceIndex(int rowCount, long[][] sets) {
    size = sets.length;
    blocks = new long[words(size)][rowCount];
    groups = new long[words(blocks.length)][rowCount];
    for (int i = 0; i < size; i++) {
      enter(blocks[i / Long.SIZE], sets[i], 1L << i);
    }
    for (int b = 0; b < blocks.length; b++) {
      for (int row = 0; row < rowCount; row++) {
        groups[b / Long.SIZE][row] |= blocks[b][row] == 0 ? 0 : 1L << b;
      }
    }
  }

  /** Returns how many words hold so many bits. */
  static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  private static void enter(long[] block, long[] set, long bit) {
    for (int w = 0; w < set.length; w++) {
      for (long rest = set[w]; rest != 0; rest &= rest - 1) {
        block[w * Long.SIZE + Long.numberOfTrailingZeros(rest)] |= bit;
      }
    }
  }

  /** Returns, in ascending order, the sets that miss at most so many rows, and perhaps others. */
  int[] near(int[] rows, int misses) {
    int[] found = new int[Long.SIZE];
    int count = 0;
    for (int g = 0; g < groups.length; g++) {
      for (long open = survivors(groups[g], rows, misses); open != 0; open &= open - 1) {
        int b = g * Long.SIZE + Long.numberOfTrailingZeros(open);
        long sets = b < blocks.length ? survivors(blocks[b], rows, misses) : 0;
        if (count + Long.bitCount(sets) > found.length) {
          found = Arrays.copyOf(found, 2 * found.length);
        }
        for (; sets != 0; sets &= sets - 1) {
          found[count] = b * Long.SIZE + Long.numberOfTrailingZeros(sets);
          count += found[count] < size ? 1 : 0;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Runs 64 binary counters, each of which overflows at one miss too many. */
  private static long survivors(long[] holders, int[] rows, int misses) {
    if (misses > MOST_MISSES) {
      return -1;
    }
    long start = (long) MOST_MISSES - misses;
    long ones = -(start & 1);
    long twos = -(start >> 1 & 1);
    long fours = -(start >> 2 & 1);
    long eights = -(start >> 3 & 1);
    long alive = -1;
    for (int k = rows.length - 1; k >= 0 && alive != 0; k--) {
      long carry = ~holders[rows[k]];
      ones ^= carry;
      carry &= ~ones;
      twos ^= carry;
      carry &= ~twos;
      fours ^= carry;
      carry &= ~fours;
      eights ^= carry;
      alive &= ~carry | eights;
    }
    return alive;
  }
}
