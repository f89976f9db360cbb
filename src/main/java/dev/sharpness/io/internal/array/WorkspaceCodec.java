package dev.sharpness.io.internal.array;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Codec;
import dev.sharpness.io.internal.SetWriter;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A binary format of named arrays. */
abstract class WorkspaceCodec extends Codec implements SetWriter {
  WorkspaceCodec(Format format, String... signatures) {
    super(format, signatures);
  }

  abstract Workspace open(Source source);

  abstract void write(StoredArrays arrays, OutputStream out) throws IOException;

  @Override
  public List<String> write(SetFile set, OutputStream out) throws IOException {
    StoredArrays arrays = StoredArrays.of(SetWriter.polytope(set, format()), set.variables());
    write(arrays, out);
    out.flush();
    return arrays.warnings();
  }

  @Override
  public boolean takes(Option option, Source source) {
    return option == Option.ARRAYS;
  }

  @Override
  public SetFile read(Source source) {
    return WorkspaceSets.read(open(source));
  }

  @Override
  public Table table(Source source, String name) {
    return WorkspaceSets.table(open(source), name);
  }
}
