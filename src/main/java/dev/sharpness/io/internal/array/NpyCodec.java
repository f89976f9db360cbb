package dev.sharpness.io.internal.array;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Codec;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Table;
import dev.sharpness.io.internal.table.TableSets;
import dev.sharpness.numeric.RationalVector;
import java.util.List;

/** NumPy's .npy files, whose one array is laid out as a table. */
public final class NpyCodec extends Codec {
  public NpyCodec() {
    super(Format.NPY, NpyArray.MAGIC);
  }

  @Override
  public SetFile read(Source source) {
    return TableSets.of(table(source, ""), source);
  }

  @Override
  public Table table(Source source, String name) {
    List<RationalVector> rows = new NpyArray(source, "", source.bytes()).numbers();
    return Table.of(Grids.requireNumbers(source, "", rows), "NumPy array");
  }
}
