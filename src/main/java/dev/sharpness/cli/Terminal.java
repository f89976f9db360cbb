package dev.sharpness.cli;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.report.Json;
import dev.sharpness.report.Text;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** A command's streams: results go to standard output, warnings and progress to standard error. */
record Terminal(CommandLine commandLine) {
  /** The launcher sets this to whether standard error is a terminal, which Java 17 cannot tell. */
  private static final String PROGRESS_PROPERTY = "sharpness.progress";

  static Terminal of(CommandSpec spec) {
    return new Terminal(spec.commandLine());
  }

  /** Prints text that ends in its own line break. */
  void print(String text) {
    commandLine.getOut().print(text);
    commandLine.getOut().flush();
  }

  /** Prints UTF-8, which standard output takes without decoding it. */
  void print(ByteArrayOutputStream text) {
    if (commandLine.getOut() instanceof StandardOutput out) {
      out.printBytes(text);
    } else {
      print(text.toString(StandardCharsets.UTF_8));
    }
  }

  /** Prints one result as a JSON object, and several as a list of them. */
  void printJson(List<?> results) {
    print(Json.write(results.size() == 1 ? results.get(0) : results) + "\n");
  }

  void warn(String warning) {
    note("warning: " + warning);
  }

  void note(String message) {
    commandLine.getErr().println(Text.printable(message));
    commandLine.getErr().flush();
  }

  /** Runs work for at most {@code seconds}, which may be infinite, and shows its progress. */
  @SuppressWarnings("SystemConsoleNull") // Its replacement, isTerminal, is not in Java 17.
  <T> T run(double seconds, Supplier<T> work) {
    Budget budget = Budget.current().atMost(seconds);
    String wanted = System.getProperty(PROGRESS_PROPERTY);
    if (wanted == null ? System.console() == null : !Boolean.parseBoolean(wanted)) {
      return budget.call(work);
    }
    try (ProgressLine progress = new ProgressLine(commandLine.getErr())) {
      return budget.reportingTo(progress).call(work);
    }
  }
}
