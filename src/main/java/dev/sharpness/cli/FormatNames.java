package dev.sharpness.cli;

import dev.sharpness.io.Format;
import dev.sharpness.io.internal.codecs.Codecs;
import java.util.Iterator;
import java.util.stream.Stream;

/** The formats as the help lists them. */
class FormatNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Stream.of(Format.values()).map(Format::extension).iterator();
  }

  /** Only those that are written. */
  static final class Written extends FormatNames {
    @Override
    public Iterator<String> iterator() {
      return Codecs.written().iterator();
    }
  }
}
