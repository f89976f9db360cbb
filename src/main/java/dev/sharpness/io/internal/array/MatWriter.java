package dev.sharpness.io.internal.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a .mat file that MATLAB, Octave and SciPy load, with b as a column. */
public final class MatWriter {
  private MatWriter() {}

  /** Writes the arrays. */
  public static void write(StoredArrays arrays, OutputStream out) throws IOException {
    try (MatFile file = Mat5.newMatFile()) {
      arrays.matrices().forEach((name, rows) -> file.addArray(name, matrix(rows)));
      arrays.vectors().forEach((name, entries) -> file.addArray(name, column(entries)));
      arrays.lists().forEach((name, texts) -> file.addArray(name, cells(texts)));
      if (!arrays.exact().isEmpty()) {
        file.addArray(StoredArrays.EXACT, Mat5.newString(arrays.exact(), CharEncoding.Utf8));
      }
      ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()));
      Mat5.newWriter(Sinks.wrap(bytes).nativeOrder())
          .setDeflateLevel(Deflater.NO_COMPRESSION)
          .writeMat(file);
      out.write(bytes.array(), 0, bytes.position());
    }
  }

  private static Matrix matrix(double[][] rows) {
    Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        matrix.setDouble(i, j, rows[i][j]);
      }
    }
    return matrix;
  }

  private static Matrix column(double[] entries) {
    return matrix(
        Arrays.stream(entries).mapToObj(entry -> new double[] {entry}).toArray(double[][]::new));
  }

  private static Cell cells(List<String> texts) {
    Cell cells = Mat5.newCell(texts.size(), 1);
    for (int i = 0; i < texts.size(); i++) {
      // MATLAB counts characters in UTF-16 and SciPy in code points; they agree up to U+FFFF.
      String text = texts.get(i).replaceAll("[^\\x00-\\uffff]", "?");
      cells.set(i, Mat5.newString(text, CharEncoding.Utf8));
    }
    return cells;
  }
}
