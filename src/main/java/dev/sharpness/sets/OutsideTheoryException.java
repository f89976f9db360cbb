package dev.sharpness.sets;

/**
 * Thrown for input that is well formed but that the theory does not cover. The message holds the
 * evidence: the rows that conflict, the direction of escape, the hidden equality.
 */
public final class OutsideTheoryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Why the theory does not apply. A set is tested for the first three in this order. */
  public enum Reason {
    /** The set has no point. */
    EMPTY,
    /** The set runs off to infinity. */
    UNBOUNDED,
    /** The set has no interior. */
    FLAT,
    /** Δ is above the maximum shrinkage. */
    SHRUNK_TOO_FAR,
    /** One of the regret bound's assumptions fails. */
    ASSUMPTION
  }

  private final Reason reason;

  /** Creates the exception with a message for the user. */
  public OutsideTheoryException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Returns why the theory does not apply. */
  public Reason reason() {
    return reason;
  }
}
