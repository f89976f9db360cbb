package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * The open nodes of a best-first branch and bound for a maximum (Land and Doig, 1960): the largest
 * bound first, and of equal bounds the newest. It remembers the bounds of the closed nodes, so its
 * upper bound is always true.
 */
public final class Frontier<T> {
  /** An open node, with its bound. */
  public record Entry<T>(T item, double bound, long age, double bytes) {}

  private final PriorityQueue<Entry<T>> queue =
      new PriorityQueue<>(
          Comparator.<Entry<T>>comparingDouble(entry -> -entry.bound)
              .thenComparingLong(entry -> -entry.age));
  private double closed;
  private double bytes;
  private long count;

  /** Adds a node, or closes it at once if its bound is at most {@code target}. */
  public void add(T item, double bound, double target, double size) {
    if (bound <= target) {
      close(bound);
    } else {
      queue.add(new Entry<>(item, bound, count++, size));
      bytes += size;
    }
  }

  /** Records the bound of a node that gets no more work. */
  public void close(double bound) {
    closed = Math.max(closed, bound);
  }

  /**
   * Hands the node with the largest bound to {@code work}, which adds or closes what covers it.
   * Returns false if no bound is above {@code target}.
   *
   * @throws LimitExceededException if the budget runs out; the node stays open for a later call
   */
  public boolean expand(double target, Consumer<Entry<T>> work) {
    if (queue.isEmpty() || queue.element().bound <= target) {
      return false;
    }
    Budget.current().check();
    Budget.checkMemory(bytes);
    Entry<T> entry = queue.remove();
    try {
      work.accept(entry);
    } catch (LimitExceededException spent) {
      queue.add(entry);
      throw spent;
    }
    bytes -= entry.bytes;
    return true;
  }

  /** Does the same, but returns false if the budget runs out. */
  public boolean advance(double target, Consumer<Entry<T>> work) {
    try {
      return expand(target, work);
    } catch (LimitExceededException spent) {
      return false;
    }
  }

  /** Returns a bound on every node, open or closed. */
  public double upper() {
    return queue.isEmpty() ? closed : Math.max(closed, queue.element().bound);
  }
}
