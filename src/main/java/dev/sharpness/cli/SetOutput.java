package dev.sharpness.cli;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.io.internal.codecs.Codecs;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how {@code shrink} and {@code convert} write their set. */
final class SetOutput {
  /** The two descriptions of a polytope. */
  enum Form {
    INEQUALITIES,
    VERTICES
  }

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "The file to write, whose extension gives the format (default: standard output).")
  @Nullable String file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.Written.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: json).")
  @Nullable Format format;

  @Option(
      names = "--to",
      paramLabel = "FORM",
      description =
          "Write a polytope as its vertices, rays and lines, or as its inequalities"
              + " without redundant ones.")
  @Nullable Form form;

  /** Writes the set that is made of the input, and prints the warnings. */
  void write(
      Terminal terminal,
      CommonOptions common,
      TimeLimit limit,
      SetFile input,
      UnaryOperator<SetFile> change) {
    if (common.json && format != null && format != Format.JSON) {
      throw new IllegalArgumentException("--json and --format " + format.extension() + " conflict");
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      limit.run(() -> write(inForm(change.apply(input)), text)).forEach(terminal::warn);
    } catch (OutsideTheoryException refusal) {
      input.warnings().forEach(terminal::warn);
      throw refusal.named(input.variables());
    }
    terminal.print(text);
  }

  private List<String> write(SetFile set, OutputStream standardOutput) {
    List<String> warnings = new ArrayList<>(set.warnings());
    if (file != null && !file.equals("-")) {
      Path path = Path.of(file);
      warnings.addAll(
          format == null ? SetFiles.write(set, path) : SetFiles.write(set, path, format));
    } else if (format != null && !Codecs.writer(format).writesText()) {
      throw new IllegalArgumentException("a binary format needs a file: add -o FILE");
    } else {
      warnings.addAll(SetFiles.write(set, standardOutput, format == null ? Format.JSON : format));
    }
    return warnings;
  }

  private SetFile inForm(SetFile set) {
    if (form == null) {
      return set;
    }
    Polytope polytope =
        set.shape()
            .prepare()
            .toPolytope()
            .orElseThrow(
                () -> new IllegalArgumentException("--to: the set is not a convex polytope"));
    Polytope written =
        form == Form.VERTICES ? Polytope.of(polytope.generators()) : polytope.withEqualities();
    return SetFile.of(written, set.variables()).withWarnings(set.warnings());
  }
}
