package dev.sharpness.io.internal.codecs;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Codec;
import dev.sharpness.io.internal.SetWriter;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Table;
import dev.sharpness.io.internal.array.PastedArrays;
import dev.sharpness.io.internal.array.WorkspaceSets;
import dev.sharpness.io.internal.document.WrittenConstraints;
import dev.sharpness.io.internal.table.TableReader;
import dev.sharpness.io.internal.table.TableSets;
import dev.sharpness.io.internal.table.TableWriter;
import java.io.IOException;
import java.io.Writer;

/** Text of no stricter format: pasted arrays, a constraint on each line, or else a table. */
final class TextCodec extends Codec implements SetWriter.OfText {
  private final String separator;

  TextCodec(Format format, String separator) {
    super(format);
    this.separator = separator;
  }

  @Override
  public boolean recognizes(Source source) {
    return PastedArrays.recognizes(source);
  }

  @Override
  public boolean takes(Option option, Source source) {
    return option == (PastedArrays.recognizes(source) ? Option.ARRAYS : Option.HEADER);
  }

  @Override
  public SetFile read(Source source) {
    if (PastedArrays.recognizes(source)) {
      return new PastedArrays(source).set();
    }
    return WrittenConstraints.recognizes(source)
        ? WrittenConstraints.read(source)
        : TableSets.of(TableReader.read(source), source);
  }

  @Override
  public Table table(Source source, String name) {
    return PastedArrays.recognizes(source)
        ? WorkspaceSets.table(new PastedArrays(source), name)
        : TableReader.read(source);
  }

  @Override
  public void write(SetFile set, Writer out) throws IOException {
    TableWriter.write(SetWriter.polytope(set, format()), set.variables(), separator, out);
  }
}
