package dev.sharpness.io;

import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.WholeFiles;
import dev.sharpness.io.internal.codecs.Codecs;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads and writes sets. Numbers are taken exactly as written, and what is written reads back
 * exactly.
 *
 * <p>Reading throws {@link InputException} for a file that is missing, malformed, ambiguous or past
 * a limit. It follows {@code file:} entries to any file that the process may read.
 */
public final class SetFiles {
  private SetFiles() {}

  /** Reads a set, in the format that the file's content and name show. */
  public static SetFile read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a set, with answers to what the file leaves open. */
  public static SetFile read(Path file, ReadOptions options) {
    return read(Source.of(file, options));
  }

  /**
   * Reads a set from a stream, which stays open. Files that it includes are looked for in the
   * working directory.
   *
   * @param name what messages call the stream
   */
  public static SetFile read(InputStream in, String name, ReadOptions options) {
    return read(Source.of(in, name, options));
  }

  private static SetFile read(Source source) {
    return Codecs.read(source).withWarnings(source.warnings());
  }

  /**
   * Writes a set in the format that the file's extension names; see {@link #write(SetFile, Path,
   * Format)}.
   *
   * @throws IllegalArgumentException if the extension names no format
   */
  public static List<String> write(SetFile set, Path file) {
    return write(set, file, Codecs.formatToWrite(file));
  }

  /**
   * Writes a set to a file, whole or not at all.
   *
   * @return warnings, such as that other programs will see rounded numbers
   * @throws IllegalArgumentException if the format cannot hold the set
   * @throws UncheckedIOException if the file cannot be written
   */
  public static List<String> write(SetFile set, Path file, Format format) {
    List<String> warnings = new ArrayList<>();
    WholeFiles.write(file, out -> warnings.addAll(Codecs.writer(format).write(set, out)));
    return List.copyOf(warnings);
  }

  /**
   * Writes a set to a stream, which is flushed and stays open. Text is UTF-8.
   *
   * @return warnings, such as that other programs will see rounded numbers
   * @throws IllegalArgumentException if the format cannot hold the set
   * @throws UncheckedIOException if the stream fails
   */
  public static List<String> write(SetFile set, OutputStream out, Format format) {
    try {
      return Codecs.writer(format).write(set, out);
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot write the set: " + failure.getMessage(), failure);
    }
  }
}
