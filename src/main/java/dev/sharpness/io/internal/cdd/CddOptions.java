package dev.sharpness.io.internal.cdd;

import dev.sharpness.io.Format;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.TextLines;
import dev.sharpness.io.internal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a cdd file says outside its block of numbers. */
final class CddOptions {
  /** The comments in which {@link CddWriter} keeps names. */
  private static final Pattern NAME =
      Pattern.compile("\\* name of (row|variable) (\\d{1,9}): (.*)");

  /** The words that change the set. cddlib has three for a linearity. */
  private static final List<String> KEYWORDS =
      List.of(
          "h-representation",
          "v-representation",
          "linearity",
          "equality",
          "partial_enum",
          "nonnegative");

  private final Source source;
  private final TextLines lines;
  private final TreeSet<Long> linearity = new TreeSet<>();
  private final Map<Integer, String> rowNames = new HashMap<>();
  private final Map<Integer, String> variables = new HashMap<>();
  private ReadOptions.@Nullable Rows rows;
  private int linearityLine;
  private boolean nonnegative;

  CddOptions(Source source, TextLines lines) {
    this.source = source;
    this.lines = lines;
  }

  static boolean isComment(String text) {
    return "*%#".indexOf(text.charAt(0)) >= 0;
  }

  /** Reads the lines before the block, and returns the words after {@code begin} on its line. */
  List<String> readUpToBegin() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Words.split(line);
      if (words.get(0).equalsIgnoreCase("begin")
          && (words.size() == 1 || line.matches(".{5}\\s+[\\d*].*"))) {
        return words.subList(1, words.size());
      }
      if (!take(line)) {
        refuseMisspelling(words);
      }
    }
    throw source.error(0, "expected a line 'begin' before the rows, found none");
  }

  /** Free text is allowed before the block, but a mistyped keyword would change the set. */
  private void refuseMisspelling(List<String> words) {
    String first = words.get(0).toLowerCase(Locale.ROOT);
    boolean likeOption = words.stream().skip(1).allMatch(NumberText::isNumber);
    for (String keyword : KEYWORDS) {
      if (likeOption && Words.isNear(first, keyword) && !first.contains("inequality")) {
        throw lines.error(Words.unknown("keyword", words.get(0), KEYWORDS));
      }
    }
  }

  /** Reads what follows {@code end}, from the rest of its own line on. */
  void readAfterEnd(String rest) {
    List<String> ignored = new ArrayList<>();
    int first = 0;
    for (String line = rest.isEmpty() ? lines.next() : rest; line != null; line = lines.next()) {
      String word = Words.split(line).get(0);
      if (word.equalsIgnoreCase("begin")) {
        throw lines.error("expected one block of rows, found a second 'begin'");
      } else if (word.equalsIgnoreCase("hull")) {
        rows = ReadOptions.Rows.VERTICES; // cdd's older word for a V-representation
      } else if (!take(line)) {
        refuseMisspelling(Words.split(line));
        first = ignored.isEmpty() ? lines.number() : first;
        ignored.add(source.keep(lines.number(), line));
      }
    }
    if (!ignored.isEmpty()) {
      source.warn(first, "ignored after 'end': " + Words.list(ignored));
    }
  }

  /** Takes a comment or a line with a keyword, and returns whether it was one. */
  private boolean take(String line) {
    if (isComment(line)) {
      Matcher name = NAME.matcher(line);
      if (name.matches()) {
        source.reserve(lines.number(), 1, 1);
        (name.group(1).equals("row") ? rowNames : variables)
            .put(Integer.valueOf(name.group(2)), Words.name(name.group(3)));
      }
      return true;
    }
    List<String> words = Words.split(line).stream().takeWhile(word -> !isComment(word)).toList();
    switch (words.get(0).toLowerCase(Locale.ROOT)) {
      case "h-representation" -> rows = ReadOptions.Rows.INEQUALITIES;
      case "v-representation" -> rows = ReadOptions.Rows.VERTICES;
      case "nonnegative" -> {
        nonnegative |= words.size() == 1;
        return words.size() == 1;
      }
      case "linearity", "equality", "partial_enum" -> {
        if (words.size() > 1 && Character.isLetter(words.get(1).charAt(0))) {
          return false; // a sentence
        }
        readLinearity(new ArrayList<>(words.subList(1, words.size())));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Reads a count and as many row numbers, which may go on over the next lines. */
  private void readLinearity(List<String> words) {
    linearityLine = lines.number();
    while (words.isEmpty() || words.size() <= count(words.get(0), "a count of linearity rows")) {
      String line = lines.next();
      if (line == null || !NumberText.isDigit(line.charAt(0))) {
        break;
      }
      List<String> more = Words.split(line);
      source.reserve(linearityLine, more.size(), 1);
      words.addAll(more);
    }
    if (words.isEmpty() || words.size() - 1 != count(words.get(0), "a count of linearity rows")) {
      throw source.error(
          linearityLine,
          "expected a count and as many row numbers, found "
              + Words.quote(String.join(" ", words)));
    }
    for (String word : words.subList(1, words.size())) {
      linearity.add(count(word, "a row number"));
    }
  }

  long count(String word, String what) {
    if (!word.matches("\\d{1,18}")) {
      throw lines.error("expected " + what + ", found " + Words.quote(word));
    }
    return Long.parseLong(word);
  }

  void requireRows(int count) {
    if (!linearity.isEmpty() && (linearity.first() < 1 || linearity.last() > count)) {
      long wrong = linearity.first() < 1 ? linearity.first() : linearity.last();
      throw source.error(
          linearityLine, "expected linearity rows from 1 to " + count + ", found " + wrong);
    }
  }

  /** Returns what the rows are. cdd's default is inequalities, which a .ext file contradicts. */
  ReadOptions.Rows rows() {
    if (rows != null) {
      return rows;
    }
    if (source.options().rows().isEmpty() && source.statedFormat().orElse(null) == Format.EXT) {
      throw source.error(
          0, "expected a line 'V-representation' or 'H-representation'; add it, or give --rows");
    }
    return source.options().rows().orElse(ReadOptions.Rows.INEQUALITIES);
  }

  boolean isLinearity(long row) {
    return linearity.contains(row);
  }

  boolean isNonnegative() {
    return nonnegative;
  }

  String rowName(int row) {
    return rowNames.getOrDefault(row, "");
  }

  List<String> variables(int dimension) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= dimension && !variables.isEmpty(); i++) {
      names.add(variables.getOrDefault(i, "x" + i));
    }
    return names;
  }
}
