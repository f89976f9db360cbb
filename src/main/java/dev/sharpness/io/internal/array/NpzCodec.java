package dev.sharpness.io.internal.array;

import dev.sharpness.io.Format;
import dev.sharpness.io.internal.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** NumPy's .npz files. They are written compressed, with no pickles, and reproducibly. */
public final class NpzCodec extends WorkspaceCodec {
  /** NumPy starts the data at a multiple of so many bytes. */
  private static final int ALIGNMENT = 64;

  private static final int PREFIX_BYTES = 10;

  /** Makes the codec, which takes any zip archive that no other has claimed. */
  public NpzCodec() {
    super(Format.NPZ, "PK\3\4", "PK\5\6");
  }

  @Override
  Workspace open(Source source) {
    return new NpzArchive(source);
  }

  @Override
  void write(StoredArrays arrays, OutputStream out) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      for (var matrix : arrays.matrices().entrySet()) {
        double[][] rows = matrix.getValue();
        String width = matrix.getKey().equals("b") ? "" : " " + rows[0].length; // a plain vector
        start(zip, matrix.getKey(), "<f8", rows.length + "," + width);
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * rows[0].length);
        for (double[] row : rows) {
          bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(row);
          zip.write(bytes.array());
        }
      }
      for (var list : arrays.lists().entrySet()) {
        List<String> texts = list.getValue();
        int width = texts.stream().mapToInt(String::length).reduce(1, Math::max);
        start(zip, list.getKey(), "<U" + width, texts.size() + ",");
        for (String text : texts) {
          zip.write(Arrays.copyOf(text.getBytes("UTF-32LE"), 4 * width));
        }
      }
      if (!arrays.exact().isEmpty()) {
        start(zip, StoredArrays.EXACT, "|S" + arrays.exact().length(), "");
        zip.write(arrays.exact().getBytes(StandardCharsets.US_ASCII));
      }
    }
    archive.writeTo(out);
  }

  private static void start(ZipOutputStream zip, String name, String type, String shape)
      throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    String header =
        fields + " ".repeat(Math.floorMod(-(PREFIX_BYTES + fields.length() + 1), ALIGNMENT)) + "\n";
    zip.write(NpyArray.MAGIC.getBytes(StandardCharsets.ISO_8859_1));
    zip.write(new byte[] {1, 0, (byte) header.length(), (byte) (header.length() >> 8)});
    zip.write(header.getBytes(StandardCharsets.US_ASCII));
  }
}
