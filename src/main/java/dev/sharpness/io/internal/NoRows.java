package dev.sharpness.io.internal;

import dev.sharpness.io.InputException;

/** The cause of refusing a table that is sound but has no rows: that is no set, but it is a log. */
public final class NoRows extends Exception {
  private static final long serialVersionUID = 1L;

  private NoRows() {
    super("the table has no rows");
  }

  /** Returns the refusal, with this cause. */
  public static InputException causing(InputException refusal) {
    refusal.initCause(new NoRows());
    return refusal;
  }
}
