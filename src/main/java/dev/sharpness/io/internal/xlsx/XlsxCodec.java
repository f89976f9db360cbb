package dev.sharpness.io.internal.xlsx;

import dev.sharpness.io.Format;
import dev.sharpness.io.InputException;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Codec;
import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.NoRows;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Table;
import dev.sharpness.io.internal.Words;
import dev.sharpness.io.internal.table.TableReader;
import dev.sharpness.io.internal.table.TableSets;
import dev.sharpness.numeric.LimitExceededException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file, of which one sheet is read as a table. */
public final class XlsxCodec extends Codec {
  /** An address past the last column, XFD. The library would make room for every cell before it. */
  private static final Pattern FAR_CELL =
      Pattern.compile("[<:]c\\s[^>]{0,200}?\\br\\s*=\\s*[\"']\\$?[A-Za-z]{4}");

  private static final Pattern HIDDEN_COLUMNS =
      Pattern.compile(
          "[<:]col\\s(?=[^>]{0,300}?hidden=.(?:1|true))(?=[^>]{0,300}?min=.([1-9]\\d{0,4}))[^>]{0,300}?max=.(\\d{1,5})");

  private static final int DIRECTORY_ENTRY = 0x02014b50;
  private static final int ENTRY_BYTES = 46;
  private static final int LOCAL_BYTES = 30;

  /** The memory for an entry of the directory, which is held twice: here, and by the library. */
  private static final int ENTRY_MEMORY = 1_500;

  /** The memory for a byte of an entry's names and extra fields, four of which make an object. */
  private static final int FIELD_MEMORY = 40;

  public XlsxCodec() {
    super(Format.XLSX, "PK\3\4");
  }

  /** Looks for the names of members, which a zip archive stores as they are. Kin are refused. */
  @Override
  public boolean hasSignature(Source source) {
    if (source.startsWith("\320\317\21\340")) {
      throw source.error(
          0,
          "this is an old .xls file, or a workbook with a password; save it as plain .xlsx or as CSV");
    } else if (!super.hasSignature(source)) {
      return false;
    }
    String bytes = new String(source.bytes(), StandardCharsets.ISO_8859_1);
    if (bytes.contains("mimetypeapplication/vnd.oasis") || bytes.contains("xl/workbook.bin")) {
      throw source.error(
          0, "this is an OpenDocument or .xlsb file; save the sheet as .xlsx or as CSV");
    }
    return bytes.contains("[Content_Types].xml");
  }

  @Override
  public boolean takes(Option option, Source source) {
    return option == Option.SHEET || option == Option.HEADER;
  }

  @Override
  public SetFile read(Source source) {
    return TableSets.of(table(source, ""), source);
  }

  /** Reads the sheet that the user names, or the only one in use, or the {@code usual} one. */
  @Override
  public Table table(Source source, String usual) {
    reserveDirectory(source);
    try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes()).get()) {
      reserve(zip, source);
      try (ReadableWorkbook book =
          new ReadableWorkbook(
              new ByteArrayInputStream(source.bytes()), new ReadingOptions(true, false))) {
        Sheet sheet = choose(book, usual, source);
        try (Stream<Row> rows = sheet.openStream()) {
          SheetLines lines = new SheetLines(rows.iterator(), hiddenColumns(zip, sheet), source);
          return TableReader.read(source, lines, sheet.getName());
        }
      }
    } catch (InputException | LimitExceededException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException damaged) {
      // The library reports damage with exceptions of many kinds, in words for programmers.
      InputException refusal =
          source.error(0, "expected an Excel workbook, found damaged or other data");
      refusal.addSuppressed(damaged);
      throw refusal;
    }
  }

  /**
   * Counts the entries of the zip directory, all of which are loaded when the archive is opened.
   */
  private static void reserveDirectory(Source source) {
    ByteBuffer zip = ByteBuffer.wrap(source.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at <= zip.limit() - ENTRY_BYTES; at++) {
      if (zip.getInt(at) == DIRECTORY_ENTRY) {
        int local = zip.getInt(at + 42);
        int fields = zip.getChar(at + 28) + zip.getChar(at + 30) + zip.getChar(at + 32);
        fields += local >= 0 && local <= zip.limit() - LOCAL_BYTES ? zip.getChar(local + 28) : 0;
        source.reserveMemory(ENTRY_MEMORY + (long) FIELD_MEMORY * fields);
      }
    }
  }

  /** Counts what the members really unpack to, before the library keeps any of it. */
  private static void reserve(ZipFile zip, Source source) throws IOException {
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream counted = zip.getInputStream(entry)) {
        source.reserveUnpacked(counted.skip(Limits.UNPACKED_BYTES + 1L));
      }
      if (entry.getName().endsWith(".xml") && FAR_CELL.matcher(text(zip, entry)).find()) {
        throw new IOException("a cell is past the last column");
      }
    }
  }

  /** Returns the hidden columns, from 0. The library tells neither them nor a sheet's member. */
  private static BitSet hiddenColumns(ZipFile zip, Sheet sheet) throws IOException {
    String link =
        "<(?=[^<>]*Id=." + Pattern.quote(sheet.getId()) + "[\"'])[^<>]*Target=.(?:/xl/)?([^\"']*)";
    Matcher member =
        Pattern.compile(link).matcher(text(zip, zip.getEntry("xl/_rels/workbook.xml.rels")));
    String xml = member.find() ? text(zip, zip.getEntry("xl/" + member.group(1))) : "";
    BitSet hidden = new BitSet();
    for (Matcher range = HIDDEN_COLUMNS.matcher(xml); range.find(); ) {
      hidden.set(Integer.parseInt(range.group(1)) - 1, Integer.parseInt(range.group(2)));
    }
    return hidden;
  }

  private static String text(ZipFile zip, @Nullable ZipArchiveEntry entry) throws IOException {
    try (InputStream in =
        entry == null ? InputStream.nullInputStream() : zip.getInputStream(entry)) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  private static Sheet choose(ReadableWorkbook book, String usual, Source source)
      throws IOException {
    List<Sheet> all = book.getSheets().toList();
    String named = source.options().sheet().orElse(null);
    if (named != null) {
      return book.findSheet(named)
          .orElseThrow(() -> source.error(0, Words.unknown("sheet", named, names(all))));
    }
    List<Sheet> used = new ArrayList<>();
    for (Sheet sheet : all) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
          used.add(sheet);
        }
      }
    }
    List<Sheet> shown =
        used.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    List<Sheet> fitting =
        shown.size() == 1 ? shown : used.stream().filter(s -> s.getName().equals(usual)).toList();
    if (used.isEmpty()) {
      throw NoRows.causing(source.error(0, "the file has no content"));
    } else if (fitting.size() != 1) {
      throw source.error(
          0,
          "the workbook has the sheets " + Words.list(names(used)) + "; choose one with --sheet");
    }
    used.remove(fitting.get(0));
    if (!used.isEmpty() && shown.size() == 1) {
      source.warn(0, "ignored the hidden sheets " + Words.list(names(used)));
    }
    return fitting.get(0);
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).toList();
  }
}
