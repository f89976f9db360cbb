package dev.sharpness.cli;

import dev.sharpness.io.Format;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.io.internal.Words;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to read a set, for every command that takes one. */
final class InputOptions {
  private enum Answer {
    YES,
    NO
  }

  @Option(
      names = "--rows",
      paramLabel = "KIND",
      description = "What a table's rows are: inequalities or vertices.")
  private @Nullable String rows;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether a table's first line is a header, where it may also be a row.")
  private @Nullable String header;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to take from an .xlsx file that has several.")
  private @Nullable String sheet;

  @Option(
      names = "--b",
      paramLabel = "FILE",
      description = "A file that holds b; SET then holds A.")
  private @Nullable String bFile;

  @Option(
      names = "--arrays",
      paramLabel = "A,B",
      description = "The arrays to take from a .mat or .npz file, if not A and b, or V.")
  private @Nullable String arrays;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      completionCandidates = FormatNames.class,
      description = "The format of the file, where its name misleads: ${COMPLETION-CANDIDATES}.")
  private @Nullable String format;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of text that is not Unicode, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "A table's decimal mark, where 1,234 is ambiguous: point or comma.")
  private @Nullable String decimal;

  /** Reads the command's set from a file, or from standard input for {@code -}. */
  SetFile read(String argument) {
    return read(argument, options());
  }

  /** Returns the options for the command's own file. */
  ReadOptions options() {
    ReadOptions options = spelling();
    if (rows != null) {
      options = options.withRows(choice("--rows", rows, ReadOptions.Rows.values()));
    }
    if (header != null) {
      options = options.withHeader(choice("--header", header, Answer.values()) == Answer.YES);
    }
    if (sheet != null) {
      options = options.withSheet(sheet);
    }
    if (format != null) {
      options = options.withFormat(choice("--input-format", format, Format.values()));
    }
    if (arrays != null) {
      options = options.withArrays(arrays.strip().split("\\s*,\\s*", -1));
    }
    if (bFile != null) {
      options = options.withBFile(Path.of(bFile));
    }
    return options;
  }

  /** Reads a second set, to which only the options on encoding and decimals apply. */
  SetFile readOther(String argument) {
    return read(argument, spelling());
  }

  private static SetFile read(String argument, ReadOptions options) {
    return argument.equals("-")
        ? SetFiles.read(System.in, "standard input", options)
        : SetFiles.read(Path.of(argument), options);
  }

  private ReadOptions spelling() {
    ReadOptions options = ReadOptions.defaults();
    if (decimal != null) {
      options =
          options.withDecimalMark(choice("--decimal", decimal, ReadOptions.DecimalMark.values()));
    }
    return encoding == null ? options : options.withEncoding(charset(encoding));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException(
          "--encoding: expected a name such as windows-1250, found " + Words.quote(name), unknown);
    }
  }

  private static <E extends Enum<E>> E choice(String option, String word, E[] choices) {
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(word)) {
        return choice;
      }
      names.add(choice.name().toLowerCase(Locale.ROOT));
    }
    throw new IllegalArgumentException(option + ": " + Words.unknown("value", word, names));
  }
}
