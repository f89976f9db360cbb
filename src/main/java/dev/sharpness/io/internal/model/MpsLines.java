package dev.sharpness.io.internal.model;

import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.TextLines;
import dev.sharpness.io.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines of an MPS file, cut into fields. The file is fixed if all its data keep to the columns
 * of that layout, where a name may hold blanks or be left out; else blanks part the fields.
 */
final class MpsLines {
  /** The six fields, or a comment for the third or fifth, and a card's number from column 73. */
  private static final int[][] FIELDS = {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}};

  private static final int CARD_NUMBER = 72;

  /** Which fields a section fills (x), leaves blank (-) or may do either with. */
  private static final Pattern ROW_FIELDS = Pattern.compile("xx----");

  private static final Pattern ENTRY_FIELDS = Pattern.compile("-.xx(xx|--)");
  private static final Pattern BOUND_FIELDS = Pattern.compile("x.x.--");

  private static final Set<String> WITH_ARGUMENT =
      Set.of("OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX");

  /** PuLP states the sense only in this comment. */
  private static final Pattern MAXIMIZE = Pattern.compile("(?i)\\*SENSE:\\s*+Maximize\\s*+");

  private final TextLines lines;
  private String text = "";
  private List<String> words = List.of();
  private String section = "";
  private boolean heading;
  private int maximizingComment;

  MpsLines(Source source) {
    lines = new TextLines(source);
  }

  /** Returns the first line that does not keep to the fixed layout, or 0 if all do. */
  static int firstFreeLine(Source source) {
    MpsLines file = new MpsLines(source);
    while (file.next()) {
      if (!file.heading && !file.isMarker() && file.fixedFields() == null) {
        return file.lines.number();
      }
    }
    return 0;
  }

  /** Goes to the next line that is no comment, and returns whether there is one. */
  boolean next() {
    for (String line = lines.nextVerbatim(); line != null; line = lines.nextVerbatim()) {
      if (MAXIMIZE.matcher(line).matches()) {
        maximizingComment = lines.number();
      } else if (!line.startsWith("*")) {
        take(line);
        return true;
      }
    }
    return false;
  }

  private void take(String line) {
    boolean argument = heading && words.size() == 1 && WITH_ARGUMENT.contains(section);
    text = line;
    words = Words.split(line);
    String first = words.get(0).toUpperCase(Locale.ROOT);
    heading =
        (words.size() == 1 && !argument)
            || (first.equals("NAME") && (section.isEmpty() || section.startsWith("OBJ")))
            || (words.size() == 2 && WITH_ARGUMENT.contains(first))
            || (first.equals("CSECTION") && line.startsWith(first));
    if (heading) {
      section = first;
    }
  }

  TextLines lines() {
    return lines;
  }

  /** Returns the section that the line opens or lies in, in capitals. */
  String section() {
    return section;
  }

  boolean isHeading() {
    return heading;
  }

  boolean isMarker() {
    return section.equals("COLUMNS") && words.stream().anyMatch("'MARKER'"::equalsIgnoreCase);
  }

  /** Returns the line of a comment that asks for the maximum, or 0. */
  int maximizingComment() {
    return maximizingComment;
  }

  List<String> words() {
    return words;
  }

  /** Returns the words before any comment, which starts with a $ that starts no known name. */
  List<String> freeFields(Predicate<String> known) {
    for (int i = 2; i < words.size(); i++) {
      if (words.get(i).startsWith("$") && !known.test(words.get(i))) {
        return words.subList(0, i);
      }
    }
    return words;
  }

  /**
   * Returns the fields that the section uses, up to the last that is filled, or null if the line
   * does not keep to them.
   */
  @Nullable List<String> fixedFields() {
    Pattern layout =
        switch (section) {
          case "ROWS", "LAZYCONS" -> ROW_FIELDS;
          case "COLUMNS", "RHS", "RANGES" -> ENTRY_FIELDS;
          case "BOUNDS" -> BOUND_FIELDS;
          default -> null;
        };
    if (layout == null) {
      return words;
    }
    String card = withoutComment();
    List<String> fields = new ArrayList<>();
    StringBuilder filled = new StringBuilder();
    int end = 0;
    for (int[] field : FIELDS) {
      if (!part(card, end, field[0]).isEmpty()) {
        return null;
      }
      end = field[1];
      fields.add(part(card, field[0], end));
      filled.append(part(card, field[0], end).isEmpty() ? '-' : 'x');
    }
    boolean fits =
        card.indexOf('\t') < 0
            && part(card, end, CARD_NUMBER).isEmpty()
            && Words.split(part(card, CARD_NUMBER, card.length())).size() <= 1
            && layout.matcher(filled).matches()
            && !(fields.get(3) + fields.get(5)).contains(" ");
    int first = fields.get(0).isEmpty() ? 1 : 0;
    return fits ? fields.subList(first, filled.lastIndexOf("x") + 1) : null;
  }

  private String withoutComment() {
    for (int start : new int[] {FIELDS[2][0], FIELDS[4][0]}) {
      if (text.startsWith(" $", start - 1)) {
        return text.substring(0, start);
      }
    }
    return text;
  }

  private static String part(String line, int start, int end) {
    return Words.strip(
        line.substring(Math.min(start, line.length()), Math.min(end, line.length())));
  }
}
