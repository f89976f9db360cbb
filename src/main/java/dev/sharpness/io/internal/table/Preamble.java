package dev.sharpness.io.internal.table;

import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The lines above a table's numbers. A line that might be a damaged row is never counted among
 * them, so that it is reported and not dropped.
 *
 * @param length how many of the first lines these are
 * @param header the cells that head the columns, or none
 * @param titles the other lines, comments aside
 */
record Preamble(int length, List<String> header, List<Line> titles) {

  /** Finds the preamble among the first lines of a table. */
  static Preamble of(List<Line> lines, Separator separator, Source source) {
    int numbers = usualCount(lines);
    int full = 0;
    while (lines.get(full).isComment() || lines.get(full).numbers() < numbers) {
      if (isPositions(lines, full) && lines.get(full).cell(0).isEmpty()) {
        List<String> header = Collections.nCopies(lines.get(full).cells().size(), "");
        return new Preamble(full + 1, header, titles(lines.subList(0, full)));
      }
      full++;
    }
    int header = headerAmong(lines.subList(0, full), numbers, lines.get(full).filled().size());
    if (header >= 0) {
      return new Preamble(header + 1, lines.get(header).cells(), titles(lines.subList(0, header)));
    }
    int start = 0;
    while (start < full && isTitle(lines.get(start), separator, numbers)) {
      start++;
    }
    if (isPositions(lines, start)) {
      doubtPositions(lines.subList(start, lines.size()), source);
    }
    List<String> commented = start > 0 ? commentHeader(lines.get(start - 1), numbers) : List.of();
    return new Preamble(start, commented, titles(lines.subList(0, start)));
  }

  /** Returns the count of numbers that most rows have; the larger one in a tie. */
  private static int usualCount(List<Line> lines) {
    Map<Integer, Integer> frequency = new HashMap<>();
    for (Line line : lines) {
      if (!line.isComment() && line.numbers() > 0) {
        frequency.merge(line.numbers(), 1, Integer::sum);
      }
    }
    return frequency.entrySet().stream()
        .max(
            Map.Entry.<Integer, Integer>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * Returns whether the line counts the columns from 0, as pandas does where they have no names.
   */
  private static boolean isPositions(List<Line> lines, int at) {
    List<String> cells = lines.get(at).filled();
    return at + 1 < lines.size()
        && cells.size() > 1
        && !lines.get(at + 1).cell(0).isEmpty()
        && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i)));
  }

  /** A first line 0,1,2 may be a row. Above nothing but floats, it hardly is. */
  private static void doubtPositions(List<Line> lines, Source source) {
    String doubt =
        "these may be the column numbers that pandas writes;"
            + " put a header such as x,y,b in their place, or above them if they are a row";
    if (lines.stream()
        .skip(1)
        .flatMap(line -> line.filled().stream())
        .allMatch(cell -> cell.contains("."))) {
      throw source.error(lines.get(0).number(), doubt);
    }
    if (lines.get(0).numbers() > 2) {
      source.warn(lines.get(0).number(), "read as a row, but " + doubt);
    }
  }

  /** Returns the last line of words that names a bound, else the last that is as wide as a row. */
  private static int headerAmong(List<Line> lines, int numbers, int width) {
    int header = -1;
    boolean bounded = false;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      List<String> cells = line.filled();
      if (line.isComment()
          || line.numbers() > 0
          || cells.stream().anyMatch(Columns::startsLikeNumber)) {
        continue;
      }
      boolean fits =
          cells.size() >= numbers - 1
              && cells.size() <= width + 1
              && cells.size() >= Math.min(2, numbers);
      boolean bound = fits && cells.stream().anyMatch(Headings::isUpperBound);
      boolean axes = cells.size() > 1 && cells.stream().allMatch(Headings::isAxis);
      boolean exact = fits && cells.size() >= numbers && cells.size() <= width;
      if (axes || (bound && line.cells().size() >= numbers) || (exact && !bounded)) {
        header = i;
        bounded = bound || axes;
      }
    }
    return header;
  }

  private static boolean isTitle(Line line, Separator separator, int numbers) {
    if (line.isComment()) {
      return true;
    }
    boolean fewNumbers =
        separator == Separator.SPACE ? 2 * line.numbers() < numbers : line.numbers() == 0;
    return fewNumbers && !Columns.startsLikeNumber(line.filled().get(0));
  }

  /** Returns the names in a comment such as "# x y b", which is how savetxt writes a header. */
  private static List<String> commentHeader(Line line, int numbers) {
    List<String> cells = new ArrayList<>(line.cells());
    cells.set(0, Words.strip(cells.get(0).replaceFirst("^[#%]+", "")));
    cells.removeIf(String::isEmpty);
    boolean names =
        line.isComment()
            && cells.size() == numbers
            && (Headings.endInBound(cells) || cells.stream().allMatch(Headings::isAxis));
    return names ? cells : List.of();
  }

  private static List<Line> titles(List<Line> lines) {
    return lines.stream().filter(line -> !line.isComment()).toList();
  }
}
