package dev.sharpness.io;

import dev.sharpness.io.internal.CsvCells;
import dev.sharpness.io.internal.NoRows;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Table;
import dev.sharpness.io.internal.Words;
import dev.sharpness.io.internal.codecs.Codecs;
import dev.sharpness.io.internal.table.Headings;
import dev.sharpness.io.internal.table.PlainRows;
import dev.sharpness.numeric.RationalVector;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads the log of a run from a table in any format: a row for each round, with the d coordinates
 * of the action and then the n of the response. It may have no rows. It throws {@link
 * InputException} for a table that does not fit the problem.
 */
public final class LogFiles {
  /** The name of the log in a file of several arrays or sheets. */
  private static final String ARRAY = "log";

  private LogFiles() {}

  /** Reads the log of a problem. */
  public static LogFile read(Path file, ProblemFile problem, ReadOptions options) {
    return read(Source.of(file, options), problem);
  }

  /**
   * Reads the log of a problem from a stream, which stays open.
   *
   * @param name what messages call the stream
   */
  public static LogFile read(
      InputStream in, String name, ProblemFile problem, ReadOptions options) {
    return read(Source.of(in, name, options), problem);
  }

  private static LogFile read(Source source, ProblemFile problem) {
    try {
      List<double[]> rounds = source.bytes().length == 0 ? List.of() : rounds(source, problem);
      return new LogFile(rounds, source.warnings());
    } catch (InputException refusal) {
      if (refusal.getCause() instanceof NoRows) {
        return new LogFile(List.of(), source.warnings());
      }
      throw refusal;
    }
  }

  private static List<double[]> rounds(Source source, ProblemFile problem) {
    Optional<PlainRows> plain =
        Codecs.isText(source)
            ? PlainRows.read(source, part -> Codecs.table(part, ARRAY))
            : Optional.empty();
    Table table = plain.map(PlainRows::opening).orElseGet(() -> Codecs.table(source, ARRAY));
    int d = problem.problem().actionDimension();
    int width = d + problem.problem().responseDimension();
    if (!table.signs().isEmpty()) {
      throw source.error(0, "expected a log of actions and responses, found inequalities");
    }
    List<double[]> rows =
        plain
            .map(PlainRows::rows)
            .orElseGet(() -> table.rows().stream().map(RationalVector::toDoubles).toList());
    boolean headed = !table.header().isEmpty();
    boolean clocked = headed && (counts(rows) || Headings.isTime(table.header().get(0)));
    int skipped = table.width() == width + 1 && clocked ? 1 : 0;
    if (table.width() != skipped + width) {
      throw source.error(
          0,
          "expected %s numbers in a row, %s of the action and then %s of the response, found %s%s"
              .formatted(
                  width,
                  d,
                  width - d,
                  table.width(),
                  table.width() == width + 1
                      ? "; head a first column 'time' to have it skipped"
                      : ""));
    }
    if (headed) {
      requireOrder(table.header().subList(skipped, skipped + width), problem, source);
    } else if (rows.size() == 1
        && source.options().header().isEmpty()
        && IntStream.range(0, width).allMatch(i -> rows.get(0)[i] == i)) {
      throw source.error(
          0,
          "the only line may be the column numbers that pandas writes; give --header yes if it is, or --header no if it is a round");
    }
    if (skipped == 0) {
      table.doubts().forEach(doubt -> source.warn(0, doubt));
    }
    return skipped == 0
        ? rows
        : rows.stream().map(row -> Arrays.copyOfRange(row, 1, row.length)).toList();
  }

  /** Returns whether the first column counts the rounds, from 0 or from 1. */
  private static boolean counts(List<double[]> rows) {
    double first = rows.get(0)[0] == 0 ? 0 : 1;
    return IntStream.range(0, rows.size()).allMatch(i -> rows.get(i)[0] == first + i);
  }

  /** Refuses a header that puts one of the problem's variables in another column than its own. */
  private static void requireOrder(List<String> header, ProblemFile problem, Source source) {
    int d = problem.problem().actionDimension();
    for (int column = 0; column < header.size(); column++) {
      String name = CsvCells.unguard(header.get(column));
      int action = problem.actions().indexOf(name);
      int response = problem.responses().indexOf(name);
      int own = column < d ? action : response < 0 ? -1 : d + response;
      if (own != column && (action >= 0 || response >= 0)) {
        throw source.error(
            0,
            "expected %s as number %s of a row, found it as number %s; put the actions first and then the responses, each in the problem's order"
                .formatted(
                    Words.quote(name), 1 + (action >= 0 ? action : d + response), column + 1));
      }
    }
  }
}
