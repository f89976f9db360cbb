package dev.sharpness.io.internal;

import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/**
 * Keeps users' text from becoming a formula, a number or a date in a spreadsheet, by a leading
 * apostrophe that the table reader takes off again.
 */
public final class CsvCells {
  /**
   * Words that a spreadsheet takes for a value, in the widespread European languages: a month or a
   * currency with digits, as in MARCH1, Okt-25 or EUR 5, and the truth values.
   */
  private static final Pattern VALUE =
      Pattern.compile(
          "(?iu)(jan|jän|ene|gen|f[eé]v|feb|m[aä]r|mrz|mrt|maa|a[pbv]r|ma[yig]|mei|ju[nil]|giu|lug"
              + "|aug|ago|ao[uû]|se[pt]|o[ckut]t|nov|d[eéi][cz])\\p{L}{0,7}[-./, ]*\\d[-./,: \\d]*"
              + "|(usd|eur|gbp|chf|kr|fr|r\\$?)\\.? \\d[\\d.,]*"
              + "|true|false|wahr|falsch|vrai|faux|verdadero|verdadeiro|vero|falso|waar|onwaar"
              + "|nan|inf(inity)?");

  private static final CSVFormat QUOTED =
      CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();

  private CsvCells() {}

  /** Returns the text as a whole cell of a CSV file: on one line, guarded, and quoted if needed. */
  public static String text(String text) {
    String name = Words.name(text);
    boolean plain =
        name.isEmpty()
            || (Character.isLetter(name.codePointAt(0))
                && Relation.of(name) == null
                && !VALUE.matcher(name).matches());
    return plain ? quoted(name) : guarded(name);
  }

  /** Returns the text as a whole cell, with the guard whether it needs one or not. */
  public static String guarded(String text) {
    return quoted("'" + Words.name(text));
  }

  /** The reader guesses the separator, so a cell with any that it knows is quoted. */
  private static String quoted(String cell) {
    boolean bare = cell.chars().noneMatch(c -> ",;|\" ".indexOf(c) >= 0);
    return bare ? cell : QUOTED.format(cell);
  }

  /** Returns the text of a cell, without its guard. */
  public static String unguard(String cell) {
    return Words.name(cell.startsWith("'") ? cell.substring(1) : cell);
  }
}
