package dev.sharpness.io.internal;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import java.util.List;

/**
 * How one {@link Format} is recognised and read. A format that is written too implements {@link
 * SetWriter} as well. Codecs hold no state of any file.
 */
public abstract class Codec {
  /** The reading options that only some formats have a use for. */
  public enum Option {
    ARRAYS,
    SHEET,
    HEADER
  }

  private final Format format;
  private final List<String> signatures;

  /** Takes the first bytes that only files of this format have, each byte as a character. */
  protected Codec(Format format, String... signatures) {
    this.format = format;
    this.signatures = List.of(signatures);
  }

  public final Format format() {
    return format;
  }

  /** Returns whether the bytes prove the format, whatever the file's name. */
  public boolean hasSignature(Source source) {
    return signatures.stream().anyMatch(source::startsWith);
  }

  /** Returns whether a file with this format's extension is taken for one. */
  public boolean trustsName(Source source) {
    return true;
  }

  /** Returns whether a text whose name tells nothing looks like this format. */
  public boolean recognizes(Source source) {
    return false;
  }

  /** Returns whether reading this file has a use for the option. */
  public boolean takes(Option option, Source source) {
    return false;
  }

  /** Reads the set. Warnings stay with the source. */
  public abstract SetFile read(Source source);

  /** Reads a file that holds just one matrix, which is usually called {@code name}. */
  public Table table(Source source, String name) {
    throw source.error(0, "expected a table or an array of " + name + ", found " + format);
  }
}
