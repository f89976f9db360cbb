package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * The open cases of a branch and bound for a maximum, the largest bound first and of equal bounds
 * the newest. It remembers the bounds of those that were closed, so its upper bound is always true.
 */
public final class Frontier<T> {
  /** An open case, with its bound. */
  public record Entry<T>(T item, double bound, long age, double bytes) {}

  private final PriorityQueue<Entry<T>> queue =
      new PriorityQueue<>(
          Comparator.<Entry<T>>comparingDouble(entry -> -entry.bound)
              .thenComparingLong(entry -> -entry.age));
  private double closed;
  private double bytes;
  private long count;

  /** Adds a case, or closes it at once if its bound is at most {@code target}. */
  public void add(T item, double bound, double target, double size) {
    if (bound <= target) {
      close(bound);
    } else {
      queue.add(new Entry<>(item, bound, count++, size));
      bytes += size;
    }
  }

  /** Records the bound of a case that gets no more work. */
  public void close(double bound) {
    closed = Math.max(closed, bound);
  }

  /**
   * Hands the case with the largest bound to {@code work}, which adds or closes what covers it.
   * Returns false if no bound is above {@code target}, or the budget ran out; then the case counts
   * as closed.
   */
  public boolean advance(double target, Consumer<Entry<T>> work) {
    if (queue.isEmpty() || queue.element().bound <= target) {
      return false;
    }
    Entry<T> entry = queue.remove();
    bytes -= entry.bytes;
    try {
      Budget.current().check();
      Budget.checkMemory(bytes);
      work.accept(entry);
      return true;
    } catch (LimitExceededException spent) {
      close(entry.bound);
      return false;
    }
  }

  /** Returns a bound on every case, open or closed. */
  public double upper() {
    return queue.isEmpty() ? closed : Math.max(closed, queue.element().bound);
  }
}
