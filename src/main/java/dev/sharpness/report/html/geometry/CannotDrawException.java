package dev.sharpness.report.html.geometry;

/** A set has no picture; the message is a clause that says why. */
public final class CannotDrawException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CannotDrawException(String reason) {
    super(reason);
  }
}
