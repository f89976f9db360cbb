package dev.sharpness.numeric;

/** Thrown when time or memory runs out in a computation that has no enclosure to fall back on. */
public final class LimitExceededException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception; the message says which limit was reached. */
  public LimitExceededException(String message) {
    super(message);
  }
}
