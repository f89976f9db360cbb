package dev.sharpness.io.internal;

/**
 * Keeps users' text from becoming a formula, a number or a date in a spreadsheet, by a leading
 * apostrophe that the table reader takes off again.
 */
public final class CsvCells {
  private CsvCells() {}

  /** Returns the text as a whole cell of a CSV file: on one line, guarded, and quoted if needed. */
  public static String text(String text) {
    String name = Words.name(text);
    boolean plain =
        name.isEmpty()
            || (Character.isLetter(name.codePointAt(0))
                && Relation.of(name) == null
                && !name.matches("(?i)true|false|nan|inf(inity)?"));
    String guarded = plain ? name : "'" + name;
    boolean bare = guarded.chars().noneMatch(c -> ",;|\"".indexOf(c) >= 0);
    return bare ? guarded : '"' + guarded.replace("\"", "\"\"") + '"';
  }

  /** Returns the text of a cell, without its guard. */
  public static String unguard(String cell) {
    return Words.name(cell.startsWith("'") ? cell.substring(1) : cell);
  }
}
