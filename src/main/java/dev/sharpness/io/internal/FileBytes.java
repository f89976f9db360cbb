package dev.sharpness.io.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Loads a file within the limits on its size, and unpacks it if it is gzipped. */
final class FileBytes {
  private static final String TOO_LARGE =
      "the size is past the limit of " + (Limits.FILE_BYTES >> 20) + " MB of input";

  private FileBytes() {}

  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("expected a file, found a folder");
    }
    if (Files.size(file) > Limits.FILE_BYTES) {
      throw new IOException(TOO_LARGE);
    }
    return Files.newInputStream(file);
  }

  static byte[] read(InputStream in, Source source, Allowance allowance) throws IOException {
    byte[] bytes = in.readNBytes(allowance.fileBytesLeft());
    if (in.read() >= 0) {
      throw new IOException(TOO_LARGE);
    }
    allowance.takeFile(source, bytes.length);
    boolean gzipped = bytes.length > 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
    return gzipped ? unpack(bytes, source) : bytes;
  }

  /** Unpacks twice, first only to count, so that nothing is stored of data past the limit. */
  private static byte[] unpack(byte[] packed, Source source) throws IOException {
    try (InputStream counted = new GZIPInputStream(new ByteArrayInputStream(packed));
        InputStream kept = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      int size = (int) counted.skip(Limits.UNPACKED_BYTES + 1L);
      source.reserveUnpacked(size);
      byte[] bytes = new byte[size];
      kept.readNBytes(bytes, 0, size);
      return bytes;
    } catch (IOException damaged) {
      throw new IOException("the gzip data is damaged: " + Words.message(damaged), damaged);
    }
  }
}
