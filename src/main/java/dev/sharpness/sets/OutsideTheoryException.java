package dev.sharpness.sets;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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

  /** The message for any names of the variables. A serialized copy has lost it. */
  private final transient @Nullable Function<List<String>, String> wording;

  /** Creates the exception with a message for the user. */
  public OutsideTheoryException(Reason reason, String message) {
    this(reason, message, null);
  }

  private OutsideTheoryException(
      Reason reason, String message, @Nullable Function<List<String>, String> wording) {
    super(message);
    this.reason = reason;
    this.wording = wording;
  }

  /**
   * Returns the exception with a message that depends on the variables' names, which may be none.
   */
  public static OutsideTheoryException of(Reason reason, Function<List<String>, String> wording) {
    return new OutsideTheoryException(reason, wording.apply(List.of()), wording);
  }

  /** Returns this refusal with its evidence in these names of the set's variables. */
  public OutsideTheoryException named(List<String> variables) {
    return wording == null ? this : new OutsideTheoryException(reason, wording.apply(variables));
  }

  /** Returns why the theory does not apply. */
  public Reason reason() {
    return reason;
  }
}
