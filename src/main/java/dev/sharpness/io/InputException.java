package dev.sharpness.io;

/**
 * Thrown for a file that cannot be read. The message gives the file, the line or field, what was
 * expected and what was found.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception for a {@code problem} at a {@code place} such as "a.csv, line 3". */
  public InputException(String place, String problem) {
    super(place + ": " + problem);
  }
}
