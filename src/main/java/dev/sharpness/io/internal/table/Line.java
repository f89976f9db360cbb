package dev.sharpness.io.internal.table;

import java.util.List;

/**
 * A row of a table as text.
 *
 * @param number its line in the file, from 1
 * @param cells at least one cell, each without the space around it; the last is not blank
 */
record Line(int number, List<String> cells) {
  /** Returns the cell of a column, which is blank past the end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Returns the cells that are not blank. */
  List<String> filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** Returns how many cells look like numbers. */
  int numbers() {
    return (int) cells.stream().filter(CellNumbers::isNumber).count();
  }

  /** Returns whether the line starts with # or %, and not as a value like #1 or #N/A does. */
  boolean isComment() {
    String first = cells.get(0);
    if (!first.startsWith("#") && !first.startsWith("%")) {
      return false;
    }
    return first.length() == 1 || " \t#%".indexOf(first.charAt(1)) >= 0 || numbers() == 0;
  }

  /** Returns whether the line is only drawn, as the one below a header may be. */
  boolean isRule() {
    String first = cell(cells.get(0).isEmpty() ? 1 : 0);
    return (first.contains("---") || first.contains("==="))
        && cells.stream().allMatch(cell -> cell.matches("[-=+|: ]*"));
  }
}
