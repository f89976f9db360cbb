package dev.sharpness.numeric;

import dev.sharpness.numeric.internal.Budget;

/** Thrown when a computation that has no enclosure to fall back on reaches a {@link Limit}. */
public final class LimitExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Limit limit;

  /**
   * Creates the exception for a search that has ended without an answer. Its cause is the memory or
   * the time if the running computation has been short of one, and otherwise the precision.
   */
  public LimitExceededException(String message) {
    this(
        message,
        Budget.current().limitsReached().stream().max(Limit::compareTo).orElse(Limit.PRECISION));
  }

  /** Creates the exception with a known cause. */
  public LimitExceededException(String message, Limit limit) {
    super(message);
    this.limit = limit;
  }

  /** Returns the limit that was reached. */
  public Limit limit() {
    return limit;
  }
}
