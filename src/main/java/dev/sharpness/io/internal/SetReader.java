package dev.sharpness.io.internal;

import dev.sharpness.io.Format;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.array.MatWorkspace;
import dev.sharpness.io.internal.array.NpyArray;
import dev.sharpness.io.internal.array.NpzArchive;
import dev.sharpness.io.internal.array.OctaveText;
import dev.sharpness.io.internal.array.PastedArrays;
import dev.sharpness.io.internal.array.Workspace;
import dev.sharpness.io.internal.array.WorkspaceSets;
import dev.sharpness.io.internal.cdd.CddReader;
import dev.sharpness.io.internal.document.Documents;
import dev.sharpness.io.internal.document.Node;
import dev.sharpness.io.internal.document.SetGrammar;
import dev.sharpness.io.internal.document.WrittenConstraints;
import dev.sharpness.io.internal.mesh.MeshReader;
import dev.sharpness.io.internal.table.Table;
import dev.sharpness.io.internal.table.TableReader;
import dev.sharpness.io.internal.table.TableSets;
import dev.sharpness.io.internal.xlsx.Workbook;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Polytope;
import java.util.List;

/**
 * Hands a source to the reader of its format, and refuses options that the format has no use for.
 */
public final class SetReader {
  private SetReader() {}

  /** Reads the set. Warnings stay with the source. */
  public static SetFile read(Source source) {
    Format format = FormatSniffer.of(source);
    ReadOptions options = source.options();
    boolean pasted = isPasted(source, format);
    if (!options.arrays().isEmpty() && format != Format.MAT && format != Format.NPZ && !pasted) {
      throw source.error(0, "--arrays is for .mat and .npz files, but this is " + format);
    }
    if (options.sheet().isPresent() && format != Format.XLSX) {
      throw source.error(0, "--sheet is for .xlsx files, but this is " + format);
    }
    if (options.header().isPresent()
        && (pasted || !(isTextTable(format) || format == Format.XLSX))) {
      source.warn(0, "--header is ignored, since this file is no table");
    }
    if (options.bFile().isPresent()) {
      Source b = source.companion(options.bFile().get());
      return TableSets.of(table(source, format, "A"), table(b, FormatSniffer.of(b), "b"), source);
    }
    if (pasted) {
      return new PastedArrays(source).set();
    }
    return switch (format) {
      case JSON, YAML -> agreeing(document(source, format), source);
      case INE, EXT -> agreeing(CddReader.read(source), source);
      case CSV, TSV ->
          WrittenConstraints.fill(source)
              ? agreeing(WrittenConstraints.read(source), source)
              : TableSets.of(TableReader.read(source), source);
      case NPY, XLSX -> TableSets.of(table(source, format, ""), source);
      case MAT, NPZ -> WorkspaceSets.read(workspace(source, format), source);
      case OBJ -> agreeing(MeshReader.obj(source), source);
      case STL -> agreeing(MeshReader.stl(source), source);
    };
  }

  private static boolean isTextTable(Format format) {
    return format == Format.CSV || format == Format.TSV;
  }

  private static boolean isPasted(Source source, Format format) {
    return isTextTable(format) && PastedArrays.fill(source);
  }

  private static SetFile document(Source source, Format format) {
    Node root = Documents.read(source);
    if (root.isList() && source.options().rows().isPresent()) {
      return TableSets.of(table(root), source);
    }
    SetFile set = SetGrammar.read(root);
    return set.withDescription(format + ": " + set.description());
  }

  /** Returns a set that says itself what it is, unless the user says otherwise. */
  private static SetFile agreeing(SetFile set, Source source) {
    ReadOptions.Rows rows = source.options().rows().orElse(null);
    boolean points = rows == ReadOptions.Rows.VERTICES;
    if (rows != null
        && !(set.shape() instanceof Polytope polytope && polytope.isHull() == points)) {
      source.warn(
          0,
          "--rows is ignored, since the file says that it holds " + Descriptions.of(set.shape()));
    }
    return set;
  }

  /** Reads a file that holds just one matrix, which is usually called {@code name}. */
  private static Table table(Source source, Format format, String name) {
    return switch (format) {
      case CSV, TSV ->
          isPasted(source, format)
              ? WorkspaceSets.table(new PastedArrays(source), source, name)
              : TableReader.read(source);
      case XLSX -> Workbook.read(source, name);
      case NPY -> NpyArray.read(source);
      case MAT, NPZ -> WorkspaceSets.table(workspace(source, format), source, name);
      case JSON, YAML -> table(Documents.read(source));
      case INE, EXT, OBJ, STL ->
          throw source.error(0, "expected a table or an array of " + name + ", found " + format);
    };
  }

  private static Table table(Node list) {
    List<RationalVector> rows = list.matrix();
    if (rows.isEmpty()) {
      throw list.error("expected rows of numbers, found none");
    }
    return Table.of(rows, "list of rows");
  }

  private static Workspace workspace(Source source, Format format) {
    if (format == Format.NPZ) {
      return new NpzArchive(source);
    }
    return FormatSniffer.isText(source) && !source.startsWith("MATLAB")
        ? new OctaveText(source)
        : new MatWorkspace(source);
  }
}
