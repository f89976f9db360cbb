package dev.sharpness.io.internal.table;

import dev.sharpness.io.internal.CsvCells;
import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Relation;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  /** So many rows that count up are hardly chance. */
  static final int COUNTED_ROWS = 3;

  /** The row types of an MPS file. */
  private static final Map<String, Relation> LETTERS =
      Map.of("L", Relation.AT_MOST, "G", Relation.AT_LEAST, "E", Relation.EQUAL);

  /** Words that may say that a row is something else than an upper bound. */
  private static final Pattern DIRECTION =
      Pattern.compile(
          "(?i)[gel]|gte?|lb|lo|low|lower( bound)?|min(imum)?|at least|greater.*|equal.*|exactly");

  private static final Pattern UPWARD =
      Pattern.compile("(?i)[un]|lte?|ub|up|hi|high|upper( bound)?|max(imum)?|at most|less.*");

  private static final Pattern LIKE_NUMBER =
      Pattern.compile(
          "(?is)[-+−–$€£(\\[]*[.,]?\\d.*"
              + "|[-+−]?(nan|inf|infinity|na|n/a|true|false|∞)"
              + "|#\\p{L}\\S*[!?]|#N/A");

  private final List<Kind> kinds = new ArrayList<>();
  private final List<Line> rows;
  private final Source source;
  private List<String> header;

  private Columns(List<String> header, List<Line> rows, Source source) {
    this.source = source;
    this.header = header;
    this.rows = rows;
  }

  static Columns of(List<String> header, List<Line> rows, Source source) {
    Stream<Integer> widths = rows.stream().filter(Line::isRow).map(row -> row.cells().size());
    int width = Math.max(Line.commonest(widths.toList()), header.size());
    if (width > MAX_WIDTH && rows.size() > 1) {
      throw source.error(
          rows.get(0).number(),
          width + " columns are " + Limits.past(Limits.DIMENSION, "coordinates"));
    }
    boolean direct = header.size() >= width;
    if (header.size() == width - 1 && hasBareIndex(header, rows)) {
      return of(Stream.concat(Stream.of(""), header.stream()).toList(), rows, source);
    }
    Columns columns = new Columns(direct ? header : List.of(), rows, source);
    Set<Kind> seen = EnumSet.noneOf(Kind.class);
    for (int column = 0; column < width; column++) {
      columns.kinds.add(columns.classify(column, width, seen));
      seen.add(columns.kind(column));
      seen.remove(Kind.BLANK);
    }
    if (!direct && !header.isEmpty()) {
      columns.spread(header);
      boolean labelled = header.get(0).isEmpty() || Headings.isLabel(header.get(0));
      if (labelled && columns.kind(0) == Kind.NUMBER) {
        return of(columns.header, rows, source); // with the headings in place, it may hold names
      }
    }
    int sign = columns.kinds.indexOf(Kind.SIGN);
    if (sign >= 0
        && !columns.hasLetterSigns(sign)
        && Collections.frequency(columns.kinds.subList(sign, columns.size()), Kind.NUMBER) > 1) {
      throw source.error(
          rows.get(0).number(), "expected only the bound after the sign, found other columns too");
    }

    return columns;
  }

  /** Returns whether an index has no cell in the header, as R's write.table leaves it. */
  private static boolean hasBareIndex(List<String> header, List<Line> rows) {
    return !header.isEmpty()
        && rows.size() >= COUNTED_ROWS
        && Line.count(rows, 0)
        && !Headings.isLabel(header.get(0))
        && rows.get(0).numbers() > header.size();
  }

  /** Returns warnings of the columns that are read as numbers, but look like something else. */
  List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    for (int column = 0; column < size() && size() > 1; column++) {
      String heading = heading(column);
      boolean outer = column == 0 && !heading.matches("'.*|[x-z]_?\\d*");
      if (kind(column) != Kind.NUMBER) {
        continue;
      }
      if (Headings.isSign(heading)) {
        doubts.add(title(column) + " is read as numbers; write signs as <=, >= or =");
      } else if ((outer || Headings.isLabel(heading) || Headings.isCounter(heading))
          && rows.size() > COUNTED_ROWS
          && Line.count(rows, column)) {
        doubts.add(
            title(column)
                + " is read as numbers, though it counts the rows; if it holds names, put it first"
                + " and head it 'name'");
      }
    }
    return doubts;
  }

  private String title(int column) {
    String heading = CsvCells.unguard(heading(column));
    return "column " + (heading.isEmpty() ? Integer.toString(column + 1) : Words.quote(heading));
  }

  /** Returns whether the cell is a number or a failed one, such as 5 kW, NaN or #DIV/0!. */
  static boolean startsLikeNumber(String cell) {
    return LIKE_NUMBER.matcher(cell).matches();
  }

  /** Returns the kind of a column, given the kinds other than blank to its left. */
  private Kind classify(int column, int width, Set<Kind> seen) {
    String heading = heading(column);
    List<String> cells = cells(column);
    boolean first = seen.isEmpty();
    boolean numbers = cells.stream().anyMatch(CellNumbers::isNumber);
    if (cells.isEmpty() && heading.isEmpty()) {
      return Kind.BLANK;
    }
    boolean signs = most(cells, Columns::isSymbol);
    if (first && (holdsNames(column, width, signs) || (!numbers && holdsTimes(column)))) {
      return Kind.NAME;
    }
    if (Headings.isIndex(heading) && seen.equals(Set.of(Kind.NAME))) {
      return Kind.NOTE; // the index of an earlier save
    }
    if (!numbers && !seen.contains(Kind.SIGN) && holdsDirections(column, first)) {
      return Kind.SIGN;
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

  private List<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty()).toList();
  }

  /**
   * A date alone may be what a spreadsheet made of a number, so it needs a heading or a time of
   * day.
   */
  private boolean holdsTimes(int column) {
    boolean headed = Headings.isTime(heading(column));
    return most(
        cells(column),
        cell ->
            Preamble.MOMENT.matcher(cell).matches()
                && (headed || cell.matches(".{8,}[ T]\\d\\d?:.*")));
  }

  /** Returns whether the first column's heading makes names of its cells, even of numbers. */
  private boolean holdsNames(int column, int width, boolean signs) {
    String heading = heading(column);
    List<String> cells = cells(column);
    boolean negative =
        cells.stream().anyMatch(c -> NumberText.isMinus(c.charAt(0)) && CellNumbers.isNumber(c));
    if (heading.isEmpty() && !header.isEmpty() && !signs) {
      if (negative && most(cells, CellNumbers::isNumber)) {
        throw source.error(
            0,
            "the first column has no heading, and may hold names or a variable; head it 'name', or with the variable's name");
      }
      return true;
    }
    if (!Headings.isLabel(heading)) {
      boolean counter =
          Headings.isCounter(heading) && rows.size() >= COUNTED_ROWS && Line.count(rows, column);
      if (counter) {
        warnOfNames(heading);
      }
      return counter;
    }
    if (Headings.isName(heading)
        || Line.count(rows, column)
        || !most(cells, CellNumbers::isNumber)) {
      return true;
    }
    if (negative) {
      return false;
    }
    // Labels differ from each other, and look like 10, 20, 35 or like 1.1, 1.2, 2.1.
    boolean labels =
        Set.copyOf(cells).size() == cells.size()
            && (cells.stream().noneMatch(cell -> cell.matches(".*\\d[.,]\\d.*"))
                || cells.stream().allMatch(cell -> cell.matches("[1-9]\\d*\\.[1-9]\\d?")));
    if (!labels || (source.isToldPoints() && width - column == 2)) {
      throw source.error(
          0,
          "the first column, %s, may hold names or a variable; %s"
              .formatted(Words.quote(heading), advice(heading)));
    }
    if (source.isToldPoints()) {
      warnOfNames(heading);
    }
    return true;
  }

  private void warnOfNames(String heading) {
    source.warn(0, "the first column is read as names; " + advice(heading));
  }

  private static String advice(String heading) {
    return "head it name for names, or '"
        + Words.name(heading)
        + " with the apostrophe for a variable";
  }

  /**
   * Returns whether a column holds L, G and E as signs. Other words for a direction are refused,
   * since taking them for names would turn every row into an upper bound.
   */
  private boolean holdsDirections(int column, boolean first) {
    String heading = heading(column);
    List<String> cells = cells(column);
    if (source.isToldPoints()
        || Headings.isLabel(heading)
        || Headings.isNote(heading)
        || cells.stream().noneMatch(DIRECTION.asMatchPredicate())
        || !most(cells, DIRECTION.asMatchPredicate().or(UPWARD.asMatchPredicate()))
        || rows.get(0).cells().stream().anyMatch(Columns::isSymbol)) {
      return false;
    }
    boolean said = Headings.isKindOfSign(heading);
    boolean inner = !first && rows.get(0).cells().size() > column + 1;
    if ((said || inner) && cells.stream().allMatch(cell -> letter(cell) != null)) {
      return true;
    }
    boolean distinct = Set.copyOf(cells).size() == cells.size();
    if (!said && ((first && distinct) || cells.stream().allMatch("L"::equals))) {
      return false;
    }
    throw source.error(
        0,
        "%s holds %s, which may be signs or names; write signs as <=, >= or =, or head the column 'name'"
            .formatted(title(column), Words.list(cells.stream().distinct().toList())));
  }

  private static boolean isSymbol(String cell) {
    return Relation.of(CsvCells.unguard(cell)) != null;
  }

  private boolean hasLetterSigns(int column) {
    return !kinds.subList(0, column).contains(Kind.NUMBER)
        && letter(rows.get(0).cell(column)) != null;
  }

  /** Returns the relation that a letter stands for, or null. */
  static @Nullable Relation letter(String cell) {
    return LETTERS.get(cell.toUpperCase(Locale.ROOT));
  }

  private static boolean most(List<String> cells, Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  /** Puts a short header over the columns: it may leave out the signs, or the names too. */
  private void spread(List<String> headings) {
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

  boolean isHeaded() {
    return !header.isEmpty();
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
