package dev.sharpness.cli;

import dev.sharpness.bandit.NextAction;
import dev.sharpness.io.LogFile;
import dev.sharpness.io.LogFiles;
import dev.sharpness.io.ProblemFile;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.report.NextActionReport;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sharpness next}. */
@Command(
    name = "next",
    description = "Give the certified learner's next action, from the log of the rounds so far.",
    sortOptions = false,
    modelTransformer = NextCommand.ForLogs.class,
    footerHeading = "%nExample:%n",
    footer = "  sharpness next examples/feeder-pricing.yaml --history examples/feeder-log.csv")
final class NextCommand implements Runnable {
  /** Drops the reading options that only a set has a use for. */
  static final class ForLogs implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      Stream.of("--rows", "--b").map(command::findOption).forEach(command::remove);
      return command;
    }
  }

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "PROBLEM",
      description = "A problem in JSON or YAML, or - for standard input. It needs no theta.")
  String problem = "";

  @Option(
      names = "--history",
      required = true,
      paramLabel = "LOG",
      description =
          "A table with a row for each round: the action, then the response. It may be empty; - is standard input.")
  String history = "";

  @Mixin final CommonOptions common = new CommonOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void run() {
    if (problem.equals("-") && history.equals("-")) {
      throw new ParameterException(
          spec.commandLine(), "only one of PROBLEM and LOG can be standard input");
    }
    Terminal terminal = Terminal.of(spec);
    ReadOptions options = input.options();
    ProblemArguments.Named named = ProblemArguments.read(problem, terminal, common.seconds);
    ProblemFile file = named.file();
    LogFile log =
        named
            .limit()
            .read(
                history,
                () ->
                    history.equals("-")
                        ? LogFiles.read(System.in, TimeLimit.nameOf(history), file, options)
                        : LogFiles.read(Path.of(history), file, options));
    log.warnings().forEach(terminal::warn);
    NextAction next = named.run(1, () -> NextAction.after(file.problem(), log.rounds()));
    if (common.json) {
      List<String> warnings =
          Stream.concat(file.warnings().stream(), log.warnings().stream()).toList();
      terminal.printJson(List.of(NextActionReport.json(next, warnings)));
    } else {
      terminal.print(NextActionReport.text(next, file));
    }
  }
}
