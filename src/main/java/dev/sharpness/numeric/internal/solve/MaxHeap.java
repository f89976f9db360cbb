package dev.sharpness.numeric.internal.solve;

import java.util.Arrays;

/** The indices of an array, with that of the largest entry on top. It boxes nothing. */
public final class MaxHeap {
  private final double[] keys;
  private final int[] heap;

  public MaxHeap(double[] keys) {
    this.keys = keys;
    heap = new int[keys.length];
    Arrays.setAll(heap, i -> i);
    for (int i = heap.length / 2 - 1; i >= 0; i--) {
      sink(i);
    }
  }

  public int top() {
    return heap[0];
  }

  /** Restores the order after the top's entry was lowered. */
  public void topDecreased() {
    sink(0);
  }

  private void sink(int start) {
    int moving = heap[start];
    int at = start;
    for (int child = 2 * at + 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && keys[heap[child + 1]] > keys[heap[child]]) {
        child++;
      }
      if (keys[heap[child]] <= keys[moving]) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moving;
  }
}
