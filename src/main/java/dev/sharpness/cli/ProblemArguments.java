package dev.sharpness.cli;

import dev.sharpness.io.ProblemFile;
import dev.sharpness.io.ProblemFiles;
import dev.sharpness.regret.Prediction;
import dev.sharpness.regret.Problem;
import dev.sharpness.report.PredictionText;
import dev.sharpness.sets.OutsideTheoryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The problem files of {@code predict} and {@code simulate}. */
final class ProblemArguments {
  /** A problem, with what messages call it. */
  record Named(String name, Problem problem, List<String> warnings) {
    /** Returns the prediction within the time limit; a complaint names the problem's file. */
    Prediction predict(double seconds) {
      try {
        Prediction prediction =
            Prediction.of(problem, Duration.ofMillis((long) Math.ceil(1000 * seconds)));
        PredictionText.remarks(
            prediction); // Its advice takes measures, which the prediction keeps.
        return prediction;
      } catch (OutsideTheoryException outside) {
        throw new OutsideTheoryException(outside.reason(), name + ": " + outside.getMessage());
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
  List<Named> read(Terminal terminal) {
    List<Named> problems = new ArrayList<>();
    for (String argument : files) {
      boolean piped = argument.equals("-");
      String name = piped ? "standard input" : argument;
      ProblemFile file =
          piped ? ProblemFiles.read(System.in, name) : ProblemFiles.read(Path.of(argument));
      file.warnings().forEach(terminal::warn);
      problems.add(new Named(name, file.problem(), file.warnings()));
    }
    return problems;
  }
}
