package dev.sharpness.io.internal.model;

import dev.sharpness.io.InputException;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Relation;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.TextLines;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The tokens of a CPLEX LP file, one line at a time. A backslash starts a comment. */
final class LpTokens {
  static final String SENSE = "(?:min|max)(?:imi[sz]e|imum)?";
  static final String SUBJECT_TO = "subject\\s++to|such\\s++that|s\\.t\\.?|st\\.?";

  /** The characters that end a name, beside blanks, minus signs and those of relations. */
  private static final String OPERATORS = "+*^:";

  /** The most tokens of a heading: semi, the hyphen and continuous. */
  private static final int HEADING_TOKENS = 3;

  enum Kind {
    NAME,
    NUMBER,
    SIGN,
    RELATION,
    OTHER,
    END_OF_FILE
  }

  enum Section {
    CONSTRAINTS(SUBJECT_TO + "|lazy constraints"),
    BOUNDS("bounds?"),
    GENERAL_CONSTRAINTS("general constraints|gencons|pwlobj"),
    INTEGERS("gen|generals?|int|integers?"),
    BINARIES("bin|binary|binaries"),
    SEMI_CONTINUOUS("semi - continuous|semis?"),
    SOS("sos"),
    END("end");

    private final Pattern heading;

    Section(String heading) {
      this.heading = Pattern.compile("(?i)" + heading);
    }
  }

  /** A section's keyword, and the number of its tokens. */
  record Heading(Section section, int length) {}

  private record Token(Kind kind, String text) {}

  private final TextLines lines;
  private final Source source;
  private final List<Token> line = new ArrayList<>();
  private int at;
  private boolean indented;
  private int previousLine;

  LpTokens(Source source) {
    this.source = source;
    lines = new TextLines(source);
    fill();
  }

  static boolean isMaximum(String sense) {
    return sense.toLowerCase(Locale.ROOT).startsWith("max");
  }

  private void fill() {
    while (at == line.size()) {
      line.clear();
      at = 0;
      String text = lines.nextVerbatim();
      if (text == null) {
        line.add(new Token(Kind.END_OF_FILE, ""));
      } else {
        indented = Words.isBlank(text.charAt(0));
        int comment = text.indexOf('\\');
        Words.split(comment < 0 ? text : text.substring(0, comment)).forEach(this::cut);
      }
    }
  }

  private void cut(String word) {
    for (int start = 0, end; start < word.length(); start = end) {
      char c = word.charAt(start);
      end = NumberText.endOfDecimal(word, start);
      Kind kind = Kind.NUMBER;
      if (end == start) {
        end++;
        if (word.startsWith("->", start)) {
          kind = Kind.OTHER;
          end++;
        } else if (c == '+' || NumberText.isMinus(c)) {
          kind = Kind.SIGN;
        } else if (isRelation(c)) {
          kind = Kind.RELATION;
          end += end < word.length() && isRelation(word.charAt(end)) ? 1 : 0;
        } else if (endsName(c) || "[].,;/".indexOf(c) >= 0) {
          kind = Kind.OTHER;
        } else {
          kind = Kind.NAME;
          end = endOfName(word, start);
        }
      }
      line.add(new Token(kind, word.substring(start, end)));
    }
  }

  /** An index in square brackets, as in flow[a-b], is part of the name whatever it holds. */
  private static int endOfName(String word, int start) {
    int end = start;
    int lastClosing = word.indexOf('[', start) < 0 ? -1 : word.lastIndexOf(']');
    while (end < word.length() && !endsName(word.charAt(end))) {
      end = (word.charAt(end) == '[' && end < lastClosing ? word.indexOf(']', end) : end) + 1;
    }
    return end;
  }

  private static boolean isRelation(char c) {
    return Relation.CHARACTERS.indexOf(c) >= 0;
  }

  private static boolean endsName(char c) {
    return OPERATORS.indexOf(c) >= 0 || NumberText.isMinus(c) || isRelation(c);
  }

  boolean is(Kind kind) {
    return line.get(at).kind == kind;
  }

  String text() {
    return line.get(at).text;
  }

  /** Returns the next token's text, and goes past it. */
  String take() {
    String text = text();
    previousLine = lines.number();
    at++;
    fill();
    return text;
  }

  Rational takeNumber() {
    Rational number = lines.parse(text(), NumberText::parse);
    take();
    return number;
  }

  boolean startsLine() {
    return at == 0;
  }

  /** Returns whether the next token is at the margin, with at most one more word on its line. */
  boolean standsAlone() {
    return startsLine()
        && !indented
        && line.size() <= 2
        && line.get(line.size() - 1).kind == Kind.NAME;
  }

  /** Returns whether a name and a colon are next. */
  boolean isLabel() {
    return is(Kind.NAME) && at + 1 < line.size() && line.get(at + 1).text.equals(":");
  }

  /**
   * Returns the heading that is next, if one is. A keyword is a name where the rest of its line
   * shows so, and where it is a variable's, unless it stands alone at the margin.
   */
  Optional<Heading> heading(Predicate<String> isVariable) {
    if (!startsLine()
        || !is(Kind.NAME)
        || (isVariable.test(text()) && (indented || line.size() > 1))) {
      return Optional.empty();
    }
    for (int length = Math.min(HEADING_TOKENS, line.size()); length > 0; length--) {
      String words = String.join(" ", line.subList(0, length).stream().map(Token::text).toList());
      for (Section section : Section.values()) {
        if (section.heading.matcher(words).matches() && mayFollow(section, length)) {
          boolean colon = length < line.size() && line.get(length).text.equals(":");
          return Optional.of(new Heading(section, length + (colon ? 1 : 0)));
        }
      }
    }
    return Optional.empty();
  }

  private boolean mayFollow(Section section, int length) {
    if (length == line.size()) {
      return true;
    }
    Token next = line.get(length);
    return switch (next.kind) {
      case NAME -> !next.text.equalsIgnoreCase("free");
      case NUMBER -> true;
      case SIGN -> section == Section.CONSTRAINTS || section == Section.BOUNDS;
      default -> length > 1;
    };
  }

  /** Returns the line of the next token. */
  int number() {
    return lines.number();
  }

  /** Returns the line of the token that was taken last. */
  int previousLine() {
    return previousLine;
  }

  /** Returns the exception for a next token that is not what is expected. */
  InputException unexpected(String expected) {
    String found = is(Kind.END_OF_FILE) ? "the end of the file" : Words.quote(text());
    String after = startsLine() && previousLine > 0 ? " to follow line " + previousLine : "";
    return source.error(number(), "expected " + expected + after + ", found " + found);
  }
}
