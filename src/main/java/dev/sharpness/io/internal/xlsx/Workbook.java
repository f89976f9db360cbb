package dev.sharpness.io.internal.xlsx;

import dev.sharpness.io.InputException;
import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.io.internal.table.Table;
import dev.sharpness.io.internal.table.TableReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx file, of which one sheet is read as a table. */
public final class Workbook {
  /** An address past the last column, XFD. The library would make room for every cell before it. */
  private static final Pattern FAR_CELL =
      Pattern.compile("[<:]c\\s[^>]{0,200}?\\br\\s*=\\s*[\"']\\$?[A-Za-z]{4}");

  private Workbook() {}

  /** Returns whether a zip archive is a workbook, and refuses those of other programs. */
  public static boolean isOne(Source source) {
    if (holds(source, "mimetypeapplication/vnd.oasis") || holds(source, "xl/workbook.bin")) {
      throw source.error(
          0, "this is an OpenDocument or .xlsb file; save the sheet as .xlsx or as CSV");
    }
    return holds(source, "[Content_Types].xml");
  }

  /** Looks for the name of a member, which a zip archive stores as it is. */
  private static boolean holds(Source source, String member) {
    byte[] bytes = source.bytes();
    for (int at = 0; at + member.length() <= bytes.length; at++) {
      int same = 0;
      while (same < member.length() && bytes[at + same] == member.charAt(same)) {
        same++;
      }
      if (same == member.length()) {
        return true;
      }
    }
    return false;
  }

  /** Reads the sheet that the user names, or the only one in use, or the {@code usual} one. */
  public static Table read(Source source, String usual) {
    try {
      reserve(source);
      try (ReadableWorkbook book =
          new ReadableWorkbook(
              new ByteArrayInputStream(source.bytes()), new ReadingOptions(true, false))) {
        Sheet sheet = choose(book, usual, source);
        try (Stream<Row> rows = sheet.openStream()) {
          return TableReader.read(source, new SheetLines(rows.iterator(), source), sheet.getName());
        }
      }
    } catch (InputException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException damaged) {
      // The library reports damage with exceptions of many kinds, in words for programmers.
      InputException refusal =
          source.error(0, "expected an Excel workbook, found damaged or other data");
      refusal.addSuppressed(damaged);
      throw refusal;
    }
  }

  /** Counts what the members really unpack to, before the library keeps any of it. */
  private static void reserve(Source source) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(source.bytes()).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream counted = zip.getInputStream(entry);
            InputStream kept = zip.getInputStream(entry)) {
          long size = counted.skip(Limits.UNPACKED_BYTES + 1L);
          source.reserveUnpacked(size);
          if (entry.getName().endsWith(".xml")
              && FAR_CELL
                  .matcher(new String(kept.readNBytes((int) size), StandardCharsets.ISO_8859_1))
                  .find()) {
            throw new IOException("a cell is past the last column");
          }
        }
      }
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
    List<Sheet> shown = used.stream().filter(Workbook::isShown).toList();
    List<Sheet> fitting =
        shown.size() == 1 ? shown : used.stream().filter(s -> s.getName().equals(usual)).toList();
    if (used.isEmpty()) {
      throw source.error(0, "the file has no content");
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

  private static boolean isShown(Sheet sheet) {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).toList();
  }
}
