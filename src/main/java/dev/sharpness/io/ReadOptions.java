package dev.sharpness.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Immutable answers to what a file may leave open. By default, all is taken from the file. */
public final class ReadOptions {
  /** What the rows of a table or an array stand for. */
  public enum Rows {
    /** A row a₁ … a_m b means a·x ≤ b. */
    INEQUALITIES,
    /** A row is a point, and the set is the convex hull. */
    VERTICES
  }

  /** What parts the whole digits of a number in a table from its decimals. */
  public enum DecimalMark {
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
  }

  private static final ReadOptions DEFAULTS =
      new ReadOptions(null, null, null, null, List.of(), null, null, null);

  private final @Nullable Format format;
  private final @Nullable Rows rows;
  private final @Nullable Charset encoding;
  private final @Nullable DecimalMark decimalMark;
  private final List<String> arrays;
  private final @Nullable Path bFile;
  private final @Nullable Boolean header;
  private final @Nullable String sheet;

  private ReadOptions(
      @Nullable Format format,
      @Nullable Rows rows,
      @Nullable Charset encoding,
      @Nullable DecimalMark decimalMark,
      List<String> arrays,
      @Nullable Path bFile,
      @Nullable Boolean header,
      @Nullable String sheet) {
    this.format = format;
    this.rows = rows;
    this.encoding = encoding;
    this.decimalMark = decimalMark;
    this.arrays = arrays;
    this.bFile = bFile;
    this.header = header;
    this.sheet = sheet;
  }

  /** Returns the options that leave everything to the file. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** Returns these options with a format, whatever the file's name and content suggest. */
  public ReadOptions withFormat(Format format) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /** Returns these options with the meaning of the rows. */
  public ReadOptions withRows(Rows rows) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /** Returns these options with the encoding of text that has no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /** Returns these options with a table's decimal mark; the other mark may group thousands. */
  public ReadOptions withDecimalMark(DecimalMark decimalMark) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /**
   * Returns these options with the arrays to take from a .mat or .npz file: two names for A and b,
   * or one for an array that is laid out as a table.
   *
   * @throws IllegalArgumentException unless there are one or two names
   */
  public ReadOptions withArrays(String... names) {
    if (names.length < 1 || names.length > 2) {
      throw new IllegalArgumentException(
          "expected the names of one or two arrays, found " + names.length);
    }
    return new ReadOptions(
        format, rows, encoding, decimalMark, List.of(names), bFile, header, sheet);
  }

  /** Returns these options with a second file that holds b, so that the first holds only A. */
  public ReadOptions withBFile(Path bFile) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /** Returns these options with whether a table starts with a header, or with its first row. */
  public ReadOptions withHeader(boolean header) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /** Returns these options with the name of the sheet to take from a workbook. */
  public ReadOptions withSheet(String sheet) {
    return new ReadOptions(format, rows, encoding, decimalMark, arrays, bFile, header, sheet);
  }

  /** Returns the format, if one was given. */
  public Optional<Format> format() {
    return Optional.ofNullable(format);
  }

  /** Returns the meaning of the rows, if one was given. */
  public Optional<Rows> rows() {
    return Optional.ofNullable(rows);
  }

  /** Returns the encoding, if one was given. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns the decimal mark, if one was given. */
  public Optional<DecimalMark> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** Returns the names of the arrays to take; none for the usual ones. */
  public List<String> arrays() {
    return arrays;
  }

  /** Returns the file that holds b, if one was given. */
  public Optional<Path> bFile() {
    return Optional.ofNullable(bFile);
  }

  /** Returns whether a table has a header, if that was given. */
  public Optional<Boolean> header() {
    return Optional.ofNullable(header);
  }

  /** Returns the name of the sheet to take, if one was given. */
  public Optional<String> sheet() {
    return Optional.ofNullable(sheet);
  }
}
