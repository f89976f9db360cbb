package dev.sharpness.sets.internal.polytope;

/**
 * The edges of which one end is known, as a hash table with linear probing. An edge is named by the
 * rows that are tight along it, which are the same seen from either end.
 */
final class OpenEdges {
  /** Compares the rows of two edges whose hashes agree, so that a collision does no harm. */
  interface Identity {
    boolean same(long end, long otherEnd);
  }

  private static final int FIRST_CAPACITY = 64;

  private final Identity identity;

  /** Pairs of a hash, which is never 0, and the end that is known. */
  private long[] slots = new long[2 * FIRST_CAPACITY];

  private int size;

  OpenEdges(Identity identity) {
    this.identity = identity;
  }

  /** Returns a row's share of the hash of a set of rows, which is the sum of the shares. */
  static long hash(int row) {
    long mixed = (row + 1L) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 27);
  }

  /** Removes and returns the edge's other end if that is known; if not, adds it and returns −1. */
  long match(long rowsHash, long end) {
    long hash = rowsHash | 1;
    int slot = home(hash);
    for (; slots[slot] != 0; slot = next(slot)) {
      long other = slots[slot + 1];
      if (slots[slot] == hash && identity.same(end, other)) {
        remove(slot);
        return other;
      }
    }
    slots[slot] = hash;
    slots[slot + 1] = end;
    size++;
    if (3L * size > slots.length) {
      grow();
    }
    return -1;
  }

  long bytes() {
    return (long) Long.BYTES * slots.length;
  }

  private int home(long hash) {
    return (int) (hash >>> 32) & (slots.length - 2);
  }

  private int next(int slot) {
    return (slot + 2) & (slots.length - 2);
  }

  /** Moves later entries back into the gap, so that no probe ends too early. */
  private void remove(int slot) {
    int gap = slot;
    int mask = slots.length - 1;
    for (int later = next(gap); slots[later] != 0; later = next(later)) {
      if (((later - home(slots[later])) & mask) >= ((later - gap) & mask)) {
        slots[gap] = slots[later];
        slots[gap + 1] = slots[later + 1];
        gap = later;
      }
    }
    slots[gap] = 0;
    size--;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from] != 0) {
        int slot = home(old[from]);
        while (slots[slot] != 0) {
          slot = next(slot);
        }
        slots[slot] = old[from];
        slots[slot + 1] = old[from + 1];
      }
    }
  }
}
