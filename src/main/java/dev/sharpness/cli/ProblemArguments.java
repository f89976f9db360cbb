package dev.sharpness.cli;

import dev.sharpness.io.ProblemFile;
import dev.sharpness.io.ProblemFiles;
import dev.sharpness.report.PredictionResults;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.internal.core.Refusals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The problem files of {@code predict} and {@code simulate}. */
final class ProblemArguments {
  /** A problem, with what messages call it, and the time that is left for it. */
  record Named(String name, ProblemFile file, TimeLimit limit) {
    /** Returns the prediction within a share of the time; a complaint names the problem's file. */
    PredictionResults predict(double share) {
      try {
        return limit.run(share, () -> PredictionResults.of(name, file));
      } catch (OutsideTheoryException outside) {
        boolean ofActions = String.valueOf(outside.getMessage()).startsWith("the action set");
        throw Refusals.about(name, outside).named(ofActions ? file.actions() : file.responses());
      } catch (IllegalArgumentException wrong) {
        throw new IllegalArgumentException(name + ": " + wrong.getMessage(), wrong);
      }
    }
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "PROBLEM",
      description = "A problem in JSON or YAML, or - for standard input.")
  private List<String> files = List.of();

  /** Reads all the files before any work starts, and shows their warnings. */
  List<Named> read(Terminal terminal, double seconds) {
    List<Named> problems = new ArrayList<>();
    for (String argument : files) {
      String name = TimeLimit.nameOf(argument);
      TimeLimit limit = new TimeLimit(terminal, seconds);
      ProblemFile file =
          limit.read(
              argument,
              () ->
                  argument.equals("-")
                      ? ProblemFiles.read(System.in, name)
                      : ProblemFiles.read(Path.of(argument)));
      file.warnings().forEach(terminal::warn);
      problems.add(new Named(name, file, limit));
    }
    return problems;
  }
}
