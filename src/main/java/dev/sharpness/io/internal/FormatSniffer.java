package dev.sharpness.io.internal;

import dev.sharpness.io.Format;
import dev.sharpness.io.internal.array.MatWorkspace;
import dev.sharpness.io.internal.array.NpyArray;
import dev.sharpness.io.internal.array.OctaveText;
import dev.sharpness.io.internal.array.PastedArrays;
import dev.sharpness.io.internal.document.Documents;
import dev.sharpness.io.internal.mesh.MeshReader;
import dev.sharpness.io.internal.xlsx.Workbook;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Tells a file's format: by the user's word, else its first bytes, else its name, else its text.
 */
final class FormatSniffer {
  private static final int SAMPLE_LINES = 200;

  private FormatSniffer() {}

  static Format of(Source source) {
    ForeignFormats.refuse(source);
    if (source.options().format().isPresent()) {
      return source.options().format().get();
    } else if (source.startsWith("PK\3\4") || source.startsWith("PK\5\6")) {
      return Workbook.isOne(source) ? Format.XLSX : Format.NPZ;
    } else if (source.startsWith(NpyArray.MAGIC)) {
      return Format.NPY;
    } else if (source.startsWith("MATLAB 5.0")
        || source.startsWith("MATLAB 7.3")
        || source.startsWith(MatWorkspace.HDF5_MAGIC)) {
      return Format.MAT;
    } else if (source.startsWith("\320\317\21\340")) {
      throw source.error(
          0,
          "this is an old .xls file, or a workbook with a password; save it as plain .xlsx or as CSV");
    }
    Format named = source.statedFormat().orElse(null);
    if (named != null && !(named == Format.MAT && isText(source))) {
      return named;
    }
    return MeshReader.isBinaryStl(source) ? Format.STL : ofText(source);
  }

  /** Returns whether a .mat file is text, as Octave and MATLAB's -ascii make it. */
  static boolean isText(Source source) {
    byte[] bytes = source.bytes();
    return IntStream.range(0, Math.min(bytes.length, 256)).noneMatch(i -> bytes[i] == 0);
  }

  private static Format ofText(Source source) {
    if (PastedArrays.fill(source)) {
      return Format.CSV;
    } else if (Documents.startsWithBracket(source)) {
      return Format.JSON;
    }
    TextLines lines = new TextLines(source);
    Format guess = Format.CSV;
    for (int i = 0; i < SAMPLE_LINES; i++) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      String lower = line.toLowerCase(Locale.ROOT);
      if (lower.matches("[hv]-representation|begin")) {
        return Format.INE;
      } else if (OctaveText.isOpening(line)) {
        return Format.MAT;
      } else if (lower.startsWith("facet normal")) {
        return Format.STL;
      } else if (line.matches("v( +[-+.\\deE]+){3}") && hasFace(lines)) {
        return Format.OBJ;
      } else if (Documents.startsWithKey(line)) {
        guess = Format.YAML;
      }
    }
    return guess;
  }

  private static boolean hasFace(TextLines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.startsWith("f ")) {
        return true;
      }
    }
    return false;
  }
}
