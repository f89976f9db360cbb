package dev.sharpness.io.internal.table;

import dev.sharpness.io.internal.CsvCells;
import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.Relation;
import dev.sharpness.io.internal.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What each column of a table holds, as its heading and its first rows show. */
final class Columns {
  enum Kind {
    NUMBER,
    NAME,
    SIGN,
    NOTE,
    BLANK
  }

  /** Room for the largest dimension and the other columns. A single row may be a b, and longer. */
  private static final int MAX_WIDTH = Limits.DIMENSION + 10;

  private static final Pattern LIKE_NUMBER =
      Pattern.compile(
          "(?is)[-+−–$€£(\\[]*[.,]?\\d.*"
              + "|[-+−]?(nan|inf|infinity|na|n/a|true|false|∞)"
              + "|#\\p{L}\\S*[!?]|#N/A");

  private final List<Kind> kinds = new ArrayList<>();
  private final List<Line> rows;
  private List<String> header;

  private Columns(List<String> header, List<Line> rows) {
    this.header = header;
    this.rows = rows;
  }

  static Columns of(List<String> header, List<Line> rows, Source source) {
    int width = Math.max(usualWidth(rows), header.size());
    if (width > MAX_WIDTH && rows.size() > 1) {
      throw source.error(
          rows.get(0).number(),
          width + " columns are " + Limits.past(Limits.DIMENSION, "coordinates"));
    }
    boolean direct = header.size() >= width;
    Columns columns = new Columns(direct ? header : List.of(), rows);
    Set<Kind> seen = EnumSet.noneOf(Kind.class);
    for (int column = 0; column < width; column++) {
      columns.kinds.add(columns.classify(column, width, seen));
      seen.add(columns.kind(column));
      seen.remove(Kind.BLANK);
    }
    if (!direct && !header.isEmpty()) {
      columns.spread(header, source);
    }
    int sign = columns.kinds.indexOf(Kind.SIGN);
    if (sign >= 0
        && Collections.frequency(columns.kinds.subList(sign, columns.size()), Kind.NUMBER) > 1) {
      throw source.error(
          rows.get(0).number(), "expected only the bound after the sign, found other columns too");
    }
    return columns;
  }

  /** Returns the width that most rows have; in a tie, the one that came first. */
  private static int usualWidth(List<Line> rows) {
    List<Integer> widths =
        rows.stream().filter(row -> row.numbers() > 0).map(row -> row.cells().size()).toList();
    return Collections.max(
        widths, Comparator.comparingInt(width -> Collections.frequency(widths, width)));
  }

  /** Returns whether the cell is a number or a failed one, such as 5 kW, NaN or #DIV/0!. */
  static boolean startsLikeNumber(String cell) {
    return LIKE_NUMBER.matcher(cell).matches();
  }

  /** Returns the kind of a column, given the kinds other than blank to its left. */
  private Kind classify(int column, int width, Set<Kind> seen) {
    String heading = heading(column);
    List<String> cells =
        rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty()).toList();
    boolean first = seen.isEmpty();
    boolean numbers = cells.stream().anyMatch(CellNumbers::isNumber);
    if (cells.isEmpty() && heading.isEmpty()) {
      return Kind.BLANK;
    }
    boolean signs = most(cells, cell -> Relation.of(CsvCells.unguard(cell)) != null);
    if (first
        && (Headings.isLabel(heading) || (heading.isEmpty() && !header.isEmpty() && !signs))) {
      return Kind.NAME; // even of numbers, such as the index that pandas writes
    }
    if (numbers && !signs) {
      return Kind.NUMBER;
    }
    if (signs || Headings.isSign(heading)) {
      return seen.contains(Kind.SIGN) ? Kind.NUMBER : Kind.SIGN;
    }
    if (!first && Headings.isNote(heading)) {
      return Kind.NOTE;
    }
    boolean outer = first || (column == width - 1 && !Headings.isUpperBound(heading));
    boolean names =
        Headings.isLabel(heading) || (outer && most(cells, cell -> !startsLikeNumber(cell)));
    return names && !seen.contains(Kind.NAME) ? Kind.NAME : Kind.NUMBER;
  }

  private static boolean most(List<String> cells, Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  /** Puts a short header over the columns: it may leave out the signs, or the names too. */
  private void spread(List<String> headings, Source source) {
    int numbers = Collections.frequency(kinds, Kind.NUMBER);
    boolean named = kinds.contains(Kind.NAME) && headings.size() == numbers + 1;
    if (headings.size() != numbers && !named) {
      throw source.error(
          rows.get(0).number(),
          "expected " + headings.size() + " cells as in the header, found " + kinds.size());
    }
    header = new ArrayList<>();
    int next = 0;
    for (Kind kind : kinds) {
      header.add(kind == Kind.NUMBER || (named && kind == Kind.NAME) ? headings.get(next++) : "");
    }
  }

  int size() {
    return kinds.size();
  }

  Kind kind(int column) {
    return column < kinds.size() ? kinds.get(column) : Kind.BLANK;
  }

  String heading(int column) {
    return column < header.size() ? header.get(column) : "";
  }

  /** Returns the headings of the columns of a kind, which are blank where there is no header. */
  List<String> headings(Kind kind) {
    return IntStream.range(0, size()).filter(i -> kind(i) == kind).mapToObj(this::heading).toList();
  }
}
