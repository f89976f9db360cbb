package dev.sharpness.numeric.internal;

import java.time.Duration;

/** How a time limit is shared out, and by how much it may be overrun. */
public final class TimePolicy {
  /** The time limit where the user gives none. */
  public static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  private TimePolicy() {}
}
