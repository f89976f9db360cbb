package dev.sharpness.cli;

import dev.sharpness.io.SetFile;
import dev.sharpness.numeric.Rational;
import dev.sharpness.sets.MinkowskiDifference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sharpness shrink}. */
@Command(
    name = "shrink",
    description =
        "Write the points that stay in a set under any error in a ball, or in another set.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  sharpness shrink examples/feeder.yaml --delta 0.1 -o margin.yaml")
final class ShrinkCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "SET", description = "A set file, or - for standard input.")
  String set = "";

  @Option(
      names = "--delta",
      paramLabel = "D",
      converter = Converters.Exact.class,
      description = "Shrink by a ball of this radius.")
  @Nullable Rational delta;

  @Option(names = "--by", paramLabel = "SET", description = "Shrink by this set of errors instead.")
  @Nullable String by;

  @Mixin final NormOption norm = new NormOption();
  @Mixin final SetOutput output = new SetOutput();
  @Mixin final CommonOptions common = new CommonOptions();
  @Mixin final InputOptions input = new InputOptions();

  @Override
  public void run() {
    if ((delta == null) == (by == null)) {
      throw new ParameterException(spec.commandLine(), "expected either --delta or --by");
    }
    if (by != null && spec.commandLine().getParseResult().hasMatchedOption("--norm")) {
      throw new ParameterException(spec.commandLine(), "--norm goes with --delta, not with --by");
    }
    Terminal terminal = Terminal.of(spec);
    TimeLimit limit = new TimeLimit(terminal, common.seconds);
    SetFile file = limit.read(set, () -> input.read(set));
    terminal.note("Read as " + file.description());
    Optional<SetFile> errors =
        Optional.ofNullable(by).map(other -> limit.read(other, () -> input.readOther(other)));
    output.write(terminal, common, limit, file, whole -> shrink(whole, errors));
  }

  private SetFile shrink(SetFile file, Optional<SetFile> errorSet) {
    List<String> warnings = new ArrayList<>(file.warnings());
    MinkowskiDifference difference;
    if (errorSet.isPresent()) {
      SetFile errors = errorSet.get();
      warnings.addAll(errors.warnings());
      requireSameVariables(file.variables(), errors.variables());
      difference = MinkowskiDifference.of(file.shape(), errors.shape());
    } else {
      difference = MinkowskiDifference.of(file.shape(), Objects.requireNonNull(delta), norm.norm);
    }
    if (!difference.isExact()) {
      warnings.add(difference.note());
    }
    return SetFile.of(difference.shape(), file.variables()).withWarnings(warnings);
  }

  /** Coordinates are matched by position, so the same names in another order would be misread. */
  private static void requireSameVariables(List<String> own, List<String> others) {
    if (!own.equals(others) && Set.copyOf(own).equals(Set.copyOf(others))) {
      throw new IllegalArgumentException(
          "--by: expected the variables in the order " + own + ", found " + others);
    }
  }
}
