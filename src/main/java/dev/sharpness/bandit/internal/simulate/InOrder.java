package dev.sharpness.bandit.internal.simulate;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Runs numbered tasks on several threads, within the caller's budget, and hands the results over in
 * their order. Only a few results wait at a time, however many tasks there are.
 */
public final class InOrder {
  private InOrder() {}

  /** Returns how many results can wait at a time. */
  public static int window(int threads) {
    return 2 * threads + 2;
  }

  /** Runs tasks 0 to count − 1. The first to fail ends the run with its exception. */
  public static <T> void run(int count, int threads, IntFunction<T> task, Consumer<T> taker) {
    Budget budget = Budget.current();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Future<T>> waiting = new ArrayDeque<>();
      int started = 0;
      while (started < count || !waiting.isEmpty()) {
        while (started < count && waiting.size() < window(threads)) {
          int index = started++;
          waiting.add(pool.submit(() -> budget.call(() -> task.apply(index))));
        }
        taker.accept(waiting.remove().get());
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the simulation was interrupted");
    } catch (ExecutionException failed) {
      throw Workers.causeOf(failed);
    } finally {
      pool.shutdownNow();
    }
  }
}
