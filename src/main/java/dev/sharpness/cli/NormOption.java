package dev.sharpness.cli;

import dev.sharpness.sets.Norm;
import picocli.CommandLine.Option;

/** The option of the commands that shrink a set by a ball. */
final class NormOption {
  @Option(
      names = "--norm",
      paramLabel = "1|2|inf|P",
      converter = Converters.PNorm.class,
      description = "The norm of the ball to shrink by (default: inf, as in the regret bound).")
  Norm norm = Norm.INFINITY;
}
