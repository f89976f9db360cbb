package dev.sharpness.cli;

import dev.sharpness.io.Format;
import dev.sharpness.io.ReadOptions.Rows;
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
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and how {@code shrink} and {@code convert} write their set. */
final class SetOutput {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "The file to write, whose extension gives the format (default: standard output).")
  @Nullable String file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = FormatNames.class,
      completionCandidates = FormatNames.Written.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: json).")
  @Nullable Format format;

  @Option(
      names = "--to",
      paramLabel = "vertices|inequalities",
      converter = Converters.RowKind.class,
      description =
          "Write a polyhedron as its vertices, rays and lines, or as its inequalities"
              + " without redundant ones.")
  @Nullable Rows form;

  /** Writes the set that is made of the input, and prints the warnings. */
  void write(
      Terminal terminal,
      CommonOptions common,
      TimeLimit limit,
      SetFile input,
      UnaryOperator<SetFile> change) {
    Format target = target(terminal, common);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      limit.run(() -> write(inForm(change.apply(input)), target, text)).forEach(terminal::warn);
    } catch (OutsideTheoryException refusal) {
      input.warnings().forEach(terminal::warn);
      throw refusal.named(input.variables());
    }
    if (input.objective().isPresent()) {
      terminal.warn(
          "the model's objective is not written; give it to analyze by --minimize or --maximize");
    }
    terminal.print(text);
  }

  /** Returns the format to write, or refuses it before any work is done. */
  private Format target(Terminal terminal, CommonOptions common) {
    if (common.json && format != null && format != Format.JSON) {
      throw new IllegalArgumentException("--json and --format " + format.extension() + " conflict");
    }
    Format target = format != null ? format : path().map(Codecs::formatToWrite).orElse(Format.JSON);
    if (!Codecs.writer(target).writesText() && path().isEmpty()) {
      throw new IllegalArgumentException("a binary format needs a file: add -o FILE");
    }
    if (target == Format.INE && form == Rows.VERTICES) {
      terminal.warn(".ine holds inequalities, whatever --to says; for vertices, write .ext");
    } else if (target == Format.EXT && form == Rows.INEQUALITIES) {
      terminal.warn(".ext holds vertices, whatever --to says; for inequalities, write .ine");
    }
    return target;
  }

  private Optional<Path> path() {
    return Optional.ofNullable(file).filter(name -> !name.equals("-")).map(Path::of);
  }

  private List<String> write(SetFile set, Format target, OutputStream standardOutput) {
    List<String> warnings = new ArrayList<>(set.warnings());
    warnings.addAll(
        path()
            .map(path -> SetFiles.write(set, path, target))
            .orElseGet(() -> SetFiles.write(set, standardOutput, target)));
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
        form == Rows.VERTICES ? Polytope.of(polytope.generators()) : polytope.withEqualities();
    return SetFile.of(written, set.variables()).withWarnings(set.warnings());
  }
}
