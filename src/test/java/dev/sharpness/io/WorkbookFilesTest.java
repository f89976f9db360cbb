package dev.sharpness.io;

import static dev.sharpness.io.Samples.FEEDER;
import static dev.sharpness.io.Samples.assertRefused;
import static dev.sharpness.io.Samples.fixture;
import static dev.sharpness.io.Samples.names;
import static dev.sharpness.io.Samples.read;
import static dev.sharpness.io.Samples.rows;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** sheets.xlsx was written with openpyxl, and has a sheet for each case. */
class WorkbookFilesTest {
  private static final byte[] BOOK = fixture("sheets.xlsx");

  private static SetFile sheet(byte[] book, String name) {
    return read(book, ReadOptions.defaults().withSheet(name));
  }

  private static byte[] edited(String from, String to) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(BOOK));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(new String(in.readAllBytes(), UTF_8).replaceAll(from, to).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void storedValuesCountWhateverTheirDisplay() throws IOException {
    SetFile set = sheet(edited("<v>0.1</v>", "<v>0.10000000000000001</v>"), "feeder");
    assertThat(rows(set)).isEqualTo(FEEDER);
    assertThat(set.variables()).containsExactly("p", "q");
    assertThat(names(set)).containsExactly("p floor", "q floor", "line", "cap");
    assertThat(set.warnings()).singleElement().asString().contains("hidden rows");
  }

  @Test
  void hiddenColumnsAreReadWithAWarningIfTheyHoldAnything() throws IOException {
    String columns = "<cols><col hidden=\"1\" max=\"%s\" min=\"%s\"/></cols><sheetData>";
    SetFile set = sheet(edited("<sheetData>", columns.formatted(3, 3)), "feeder");
    assertThat(rows(set)).isEqualTo(FEEDER);
    assertThat(set.warnings()).anyMatch(warning -> warning.contains("hidden columns"));
    SetFile spare = sheet(edited("<sheetData>", columns.formatted(16_384, 20)), "feeder");
    assertThat(spare.warnings()).noneMatch(warning -> warning.contains("hidden columns"));
  }

  @Test
  void oneOfSeveralSheetsMustBeNamed() throws IOException {
    assertRefused(() -> read(BOOK, ReadOptions.defaults()), "'feeder', 'date'", "--sheet");
    assertRefused(() -> sheet(BOOK, "feder"), "did you mean 'feeder'");
    byte[] hidden = edited("(name=\"(date|formula)\"[^>]*)visible", "$1hidden");
    SetFile set = read(hidden, ReadOptions.defaults());
    assertThat(rows(set)).isEqualTo(FEEDER);
    assertThat(set.warnings().get(0)).contains("hidden sheets 'date', 'formula'");
  }

  @Test
  void aFormulaCountsByItsStoredValue() throws IOException {
    String value = "</f><v ?/>|</f><v></v>";
    assertThat(rows(sheet(edited(value, "</f><v>6</v>"), "formula"))).isEqualTo("1 | 6; -1 | 0");
    assertRefused(() -> sheet(BOOK, "formula"), "B1", "no stored value");
    byte[] failed = edited("><f>2\\*3" + "</f><v ?(/>|></v>)", " t=\"e\"><f>1/0</f><v>#DIV/0!</v>");
    assertRefused(() -> sheet(failed, "formula"), "#DIV/0!");
  }

  @Test
  void aDateIsNoNumber() {
    assertRefused(() -> sheet(BOOK, "date"), "line 2, column 2", "'2024-01-02'");
  }

  @Test
  void damagedHugeAndForeignFilesAreNamed() throws IOException {
    assertRefused(() -> sheet(Arrays.copyOf(BOOK, BOOK.length - 30), "feeder"), "damaged");
    byte[] far = edited("r=\"B1\"", "r=\"FXSHRXW1\"");
    assertRefused(() -> sheet(far, "formula"), "damaged");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("[Content_Types].xml"));
      for (int megabytes = 0; megabytes < 65; megabytes++) {
        out.write(new byte[1 << 20]);
      }
    }
    byte[] huge = packed.toByteArray();
    assertRefused(() -> sheet(huge, "feeder"), "64 MB");
    assertRefused(
        () -> read("\320\317\21\340".getBytes(ISO_8859_1), ReadOptions.defaults()), ".xls");
    assertRefused("PK\3\4 mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "OpenDocument");
  }

  /** Each entry points to one local header, whose extra fields would be loaded again for it. */
  @Test
  void theDirectoryCountsTowardsTheMemoryBeforeItIsLoaded() {
    int entries = (int) (Runtime.getRuntime().maxMemory() >> 20);
    ByteBuffer zip = ByteBuffer.allocate(64 + 46 * entries).order(ByteOrder.LITTLE_ENDIAN);
    zip.putInt(0, 0x04034b50).putChar(28, Character.MAX_VALUE);
    for (int i = 0; i < entries; i++) {
      zip.putInt(64 + 46 * i, 0x02014b50);
    }
    assertRefused(() -> read(zip.array(), Samples.as(Format.XLSX)), "memory limit");
  }
}
