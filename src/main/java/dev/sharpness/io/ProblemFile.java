package dev.sharpness.io;

import dev.sharpness.regret.Problem;
import java.util.List;

/**
 * A problem as it was read.
 *
 * @param problem the problem
 * @param warnings what was skipped or assumed on the way
 * @param responses the names of the safety set's variables, or none
 * @param actions the names of the action set's variables, or none
 */
public record ProblemFile(
    Problem problem, List<String> warnings, List<String> responses, List<String> actions) {
  /** Copies the lists. */
  public ProblemFile {
    warnings = List.copyOf(warnings);
    responses = List.copyOf(responses);
    actions = List.copyOf(actions);
  }

  /** Creates a problem whose variables have no names. */
  public ProblemFile(Problem problem, List<String> warnings) {
    this(problem, warnings, List.of(), List.of());
  }
}
