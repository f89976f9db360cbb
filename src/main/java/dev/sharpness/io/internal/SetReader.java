package dev.sharpness.io.internal;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.cdd.CddReader;
import dev.sharpness.io.internal.document.Documents;
import dev.sharpness.io.internal.document.SetGrammar;

/** Hands a source to the reader of its format. */
public final class SetReader {
  private SetReader() {}

  /** Reads the set. Warnings stay with the source. */
  public static SetFile read(Source source) {
    return switch (source.statedFormat().orElse(Format.YAML)) {
      case INE, EXT -> CddReader.read(source);
      default -> SetGrammar.read(Documents.read(source));
    };
  }
}
