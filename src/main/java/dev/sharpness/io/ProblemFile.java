package dev.sharpness.io;

import dev.sharpness.regret.Problem;
import java.util.List;

/**
 * A problem as it was read.
 *
 * @param problem the problem
 * @param warnings what was skipped or assumed on the way
 */
public record ProblemFile(Problem problem, List<String> warnings) {
  /** Copies the warnings. */
  public ProblemFile {
    warnings = List.copyOf(warnings);
  }
}
