package dev.sharpness.analysis;

import java.util.Locale;

/** The answer to a question about a set. Yes and no are proved. */
public enum Verdict {
  YES,
  NO,
  UNKNOWN;

  /** Returns {@code yes}, {@code no} or {@code unknown}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
