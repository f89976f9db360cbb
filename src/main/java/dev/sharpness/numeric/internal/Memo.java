package dev.sharpness.numeric.internal;

import dev.sharpness.numeric.Limit;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A result that is computed once, with the limits that left it unfinished. Each use of it reports
 * them to the thread's budget again, so that whatever rests on it is blamed on the same cause.
 */
public final class Memo<T> {
  /** A second try starts from the beginning, so it needs this many times the time of the first. */
  private static final double MORE_TIME = 2;

  private final Supplier<T> work;
  private final Predicate<T> finished;
  private @Nullable T value;
  private Set<Limit> limits = Set.of();
  private double seconds;

  public Memo(Supplier<T> work, Predicate<T> finished) {
    this.work = work;
    this.finished = finished;
  }

  /** Returns the result, which the first call computes within the thread's budget. */
  public T get() {
    T known = value == null ? compute(work) : value;
    limits.forEach(Budget.current()::reach);
    return known;
  }

  /** Returns {@link #get}, after {@code retry} if the time was too short and is now much longer. */
  public T refined(UnaryOperator<T> retry) {
    T known = value;
    if (known != null
        && limits.contains(Limit.TIME)
        && Budget.current().secondsLeft() > MORE_TIME * seconds) {
      compute(() -> retry.apply(known));
    }
    return get();
  }

  private T compute(Supplier<T> attempt) {
    Budget budget = Budget.current().watched();
    seconds = budget.secondsLeft();
    T found = budget.call(attempt);
    value = found;
    limits = finished.test(found) ? Set.of() : budget.limitsReached();
    return found;
  }
}
