package dev.sharpness.io.internal.array;

import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.RationalVector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * A NumPy .npz file: a zip of .npy files. It is read by its central directory, so that an array
 * that is not wanted is never unpacked; the JDK does that only for files on a disk.
 */
final class NpzArchive extends Workspace {
  private static final int DIRECTORY_END = 0x06054b50;
  private static final int DIRECTORY_ENTRY = 0x02014b50;
  private static final int END_BYTES = 22;
  private static final int ENTRY_BYTES = 46;
  private static final int LOCAL_BYTES = 30;

  private record Member(int method, int checksum, int packed, long size, int offset) {}

  private final ByteBuffer zip;
  private final Map<String, Member> members = new LinkedHashMap<>();

  NpzArchive(Source source) {
    super(source, "NumPy archive");
    this.zip = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    try {
      readDirectory();
    } catch (IndexOutOfBoundsException damaged) {
      throw source.error(
          0, "expected an archive saved by numpy.savez, found damaged or other data");
    }
    if (members.containsKey("[Content_Types].xml") || members.containsKey("mimetype")) {
      throw source.error(0, "this is a spreadsheet's own file; read it as .xlsx, or save it so");
    }
  }

  private void readDirectory() {
    int end = zip.limit() - END_BYTES;
    while (zip.getInt(end) != DIRECTORY_END) {
      end--;
    }
    for (int at = zip.getInt(end + 16); zip.getInt(at) == DIRECTORY_ENTRY; ) {
      int length = zip.getChar(at + 28);
      String name = new String(source.bytes(), at + ENTRY_BYTES, length, StandardCharsets.UTF_8);
      source.reserve(0, 1, 1);
      members.put(
          source.keep(0, name.replaceFirst("\\.npy$", "")),
          new Member(
              zip.getChar(at + 10),
              zip.getInt(at + 16),
              zip.getInt(at + 20),
              Integer.toUnsignedLong(zip.getInt(at + 24)),
              zip.getInt(at + 42)));
      at += ENTRY_BYTES + length + zip.getChar(at + 30) + zip.getChar(at + 32);
    }
  }

  private NpyArray array(String name) {
    Member member = Objects.requireNonNull(members.get(name));
    source.reserveUnpacked(member.size());
    byte[] bytes = new byte[(int) member.size()];
    Inflater inflater = new Inflater(true);
    try {
      int at = member.offset();
      int start = at + LOCAL_BYTES + zip.getChar(at + 26) + zip.getChar(at + 28);
      Objects.checkFromIndexSize(start, member.packed(), zip.limit());
      InputStream packed = new ByteArrayInputStream(source.bytes(), start, member.packed());
      (member.method() == 0 ? packed : new InflaterInputStream(packed, inflater))
          .readNBytes(bytes, 0, bytes.length);
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if ((int) checksum.getValue() != member.checksum()) {
        throw new IOException("wrong checksum");
      }
    } catch (IOException | IndexOutOfBoundsException damaged) {
      throw Grids.error(source, name, "the data is damaged: " + Words.message(damaged));
    } finally {
      inflater.end();
    }
    return new NpyArray(source, name, bytes);
  }

  @Override
  Set<String> names() {
    return members.keySet();
  }

  @Override
  List<RationalVector> numbers(String name) {
    return array(name).numbers();
  }

  @Override
  List<String> texts(String name) {
    return array(name).texts();
  }
}
