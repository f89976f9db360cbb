package dev.sharpness.cli;

import dev.sharpness.io.SetFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sharpness convert}. */
@Command(
    name = "convert",
    description = "Write a set in another format, or a polytope as vertices or inequalities.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  sharpness convert examples/feeder.yaml --to vertices -o corners.csv")
final class ConvertCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "SET", description = "A set file, or - for standard input.")
  String set = "";

  @Mixin final SetOutput output = new SetOutput();
  @Mixin final CommonOptions common = new CommonOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void run() {
    Terminal terminal = Terminal.of(spec);
    TimeLimit limit = new TimeLimit(terminal, common.seconds);
    SetFile file = limit.read(set, () -> input.read(set));
    terminal.note("Read as " + file.description());
    output.write(terminal, common, limit, file, same -> same);
  }
}
