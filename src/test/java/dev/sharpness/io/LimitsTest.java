package dev.sharpness.io;

import static dev.sharpness.io.Samples.as;
import static dev.sharpness.io.Samples.assertRefused;
import static dev.sharpness.io.Samples.fixture;
import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.codecs.Codecs;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.internal.Budget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @Test
  void digitsAndExponents() {
    String digits = "7".repeat(Limits.DIGITS);
    assertThat(rows(read("1," + digits))).isEqualTo("1 | " + digits);
    assertRefused("1,7" + digits, "limit of 5,000 digits");
    assertRefused("{\"A\": [[1e999999999]], \"b\": [1]}", "field A[1][1]", "out of range");
    assertRefused("1,1e-99999999999999999999", "out of range");
    assertRefused("constraints: [x <= " + "1e300*".repeat(1000) + "1]", "limit of 5,000 digits");
  }

  @Test
  void nesting() {
    assertRefused("{\"A\": " + "[".repeat(100_000), "100 levels");
    assertRefused("A: " + "[".repeat(100_000), "100 levels");
    assertRefused("constraints: [x <= " + "(".repeat(100_000) + "]", "100 levels");
  }

  @Test
  void dimension() {
    assertThat(read("1,".repeat(Limits.DIMENSION) + "1").shape().dimension()).isEqualTo(1000);
    assertRefused("1,".repeat(Limits.DIMENSION + 1) + "1", "1,000 coordinates");
    assertRefused("vertices: [[" + "0,".repeat(Limits.DIMENSION) + "0]]", "1,000 coordinates");
    assertRefused("begin\n1 2000000000 real\nend", "1,000 coordinates");
  }

  @Test
  void values() {
    assertRefused("begin\n2000000000 3 real\n1 0 1\nend", "line 2", "5,000,000 values");
    StringBuilder aliases = new StringBuilder("union:\n- &s0 {vertices: [[0]]}\n");
    for (int i = 1; i < 40; i++) {
      aliases.append("- &s" + i + " {union: [*s" + (i - 1) + ", *s" + (i - 1) + "]}\n");
    }
    assertRefused(aliases.toString(), "limit");
  }

  @Test
  void longLines() {
    String run = "1".repeat(2 * Limits.RUN_LENGTH);
    for (Format format : List.of(Format.CSV, Format.YAML, Format.JSON, Format.INE)) {
      assertRefused(() -> read(run, as(format)), "500,000 characters");
    }
  }

  @Test
  void fileSize(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Limits.FILE_BYTES + 1L);
    }
    assertRefused(() -> SetFiles.read(file), "large.csv", "64 MB");
  }

  @Test
  void unpackedSize() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int megabytes = 0; megabytes <= Limits.UNPACKED_BYTES >> 20; megabytes++) {
        out.write(new byte[1 << 20]);
      }
    }
    assertRefused(() -> read(packed.toByteArray(), ReadOptions.defaults()), "unpacks", "64 MB");

    ByteBuffer zip = ByteBuffer.wrap(fixture("integers.npz")).order(ByteOrder.LITTLE_ENDIAN);
    int directory = zip.getInt(zip.limit() - 6);
    zip.putInt(directory + 24, Integer.MAX_VALUE);
    assertRefused(() -> read(zip.array(), ReadOptions.defaults()), "unpacks", "64 MB");
  }

  @Test
  void inclusion(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("0.yaml"), "vertices: [[0]]");
    for (int i = 1; i <= Limits.INCLUSION_DEPTH + 1; i++) {
      String part = "{file: " + (i - 1) + ".yaml}";
      Files.writeString(folder.resolve(i + ".yaml"), "union: [" + part + ", " + part + "]");
    }
    assertRefused(() -> SetFiles.read(folder.resolve("17.yaml")), "16 levels");
    assertRefused(() -> SetFiles.read(folder.resolve("16.yaml")), "1,000 included files");
  }

  @Test
  void everyReaderStopsWhenTheTimeIsUp() {
    for (Format format :
        List.of(Format.JSON, Format.YAML, Format.CSV, Format.INE, Format.MAT, Format.NPZ)) {
      byte[] bytes = Samples.write(Samples.read("1,1\n-1,0\n"), format);
      Source source = Source.of(new ByteArrayInputStream(bytes), "in", Samples.as(format));
      assertThatExceptionOfType(LimitExceededException.class)
          .isThrownBy(() -> Budget.current().atMost(0).call(() -> Codecs.read(source)));
    }
  }
}
