package dev.sharpness.io;

import java.util.List;

/**
 * The log of a run as it was read.
 *
 * @param rounds a row for each round: the action, and then the response
 * @param warnings what was skipped or assumed on the way
 */
public record LogFile(List<double[]> rounds, List<String> warnings) {
  /** Copies the lists. */
  public LogFile {
    rounds = List.copyOf(rounds);
    warnings = List.copyOf(warnings);
  }
}
