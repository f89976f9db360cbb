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
    return plain ? quoted(name) : guarded(name);
  }

  /** Returns the text as a whole cell, with the guard whether it needs one or not. */
  public static String guarded(String text) {
    return quoted("'" + Words.name(text));
  }

  private static String quoted(String cell) {
    boolean bare = cell.chars().noneMatch(c -> ",;|\" ".indexOf(c) >= 0);
    return bare ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  /** Returns the text of a cell, without its guard. */
  public static String unguard(String cell) {
    return Words.name(cell.startsWith("'") ? cell.substring(1) : cell);
  }
}
