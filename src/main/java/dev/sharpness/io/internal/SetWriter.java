package dev.sharpness.io.internal;

import dev.sharpness.io.Format;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.array.MatWriter;
import dev.sharpness.io.internal.array.NpzWriter;
import dev.sharpness.io.internal.array.StoredArrays;
import dev.sharpness.io.internal.cdd.CddWriter;
import dev.sharpness.io.internal.document.DocumentWriter;
import dev.sharpness.io.internal.document.SetTree;
import dev.sharpness.io.internal.table.TableWriter;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands a set to the writer of a format. */
public final class SetWriter {
  /** The formats that can be written. */
  public static final String EXTENSIONS = ".json, .yaml, .csv, .tsv, .ine, .ext, .mat or .npz";

  private SetWriter() {}

  /** Writes the set, flushes the stream, and returns warnings. */
  public static List<String> write(SetFile set, OutputStream out, Format format)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    List<String> warnings = new ArrayList<>();
    switch (format) {
      case JSON -> DocumentWriter.json(SetTree.of(set), text);
      case YAML -> DocumentWriter.yaml(SetTree.of(set), text);
      case INE -> CddWriter.inequalities(polytope(set, format), set.variables(), text);
      case EXT -> CddWriter.vertices(polytope(set, format), set.variables(), text);
      case CSV -> TableWriter.write(polytope(set, format), set.variables(), ",", text);
      case TSV -> TableWriter.write(polytope(set, format), set.variables(), "\t", text);
      case MAT, NPZ -> {
        StoredArrays arrays = StoredArrays.of(polytope(set, format), set.variables());
        warnings.addAll(arrays.warnings());
        if (format == Format.MAT) {
          MatWriter.write(arrays, out);
        } else {
          NpzWriter.write(arrays, out);
        }
      }
      case NPY, OBJ, STL, XLSX ->
          throw new IllegalArgumentException(
              "." + format.extension() + " files are only read; write " + EXTENSIONS);
    }
    text.flush();
    return List.copyOf(warnings);
  }

  private static Polytope polytope(SetFile set, Format format) {
    Optional<Polytope> polytope = ConvexShapes.asPolytope(set.shape());
    if (polytope.isEmpty()) {
      throw new IllegalArgumentException(
          "a ."
              + format.extension()
              + " file holds only a convex polytope, but this is "
              + Descriptions.of(set.shape())
              + "; write .json or .yaml");
    }
    return polytope.get();
  }
}
