package dev.sharpness.io.internal.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table as text.
 *
 * @param number its line in the file, from 1
 * @param cells at least one cell, each without the space around it; the last is not blank
 */
public record Line(int number, List<String> cells) {
  /** Returns the row without the blank cells at its end, or null if it has no others. */
  public static @Nullable Line of(int number, List<String> cells) {
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return end == 0 ? null : new Line(number, cells.subList(0, end));
  }

  /** Returns whether the rows' cells in a column count up by one, from 0 or 1. */
  static boolean count(List<Line> rows, int column) {
    int first = rows.get(0).cell(column).equals("0") ? 0 : 1;
    return IntStream.range(0, rows.size())
        .allMatch(i -> rows.get(i).cell(column).equals(Integer.toString(first + i)));
  }

  /** Returns the count that most lines have; in a tie, the one that comes first. */
  static int commonest(List<Integer> counts) {
    return Collections.max(counts, Comparator.comparingInt(n -> Collections.frequency(counts, n)));
  }

  /** Returns whether the line has a number, and is no comment. */
  boolean isRow() {
    return !isComment() && numbers() > 0;
  }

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

  /** Returns whether the line is only drawn, as a rule below a header or a Markdown fence is. */
  boolean isRule() {
    String first = cell(cells.get(0).isEmpty() ? 1 : 0);
    if (cells.size() == 1 && first.matches("```\\w*")) {
      return true;
    }
    return (first.contains("---") || first.contains("==="))
        && cells.stream().allMatch(cell -> cell.matches("[-=+|: ]*"));
  }
}
