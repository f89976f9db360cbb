package dev.sharpness.io.internal.document;

import dev.sharpness.io.internal.Limits;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Relation;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Parses a chain of linear expressions such as {@code 0 <= 3/2 p + 2*(q - 1) <= 7}, by recursive
 * descent. Products and quotients bind from the left, written or not, so 3/2 p is (3/2)·p.
 */
final class Formula {
  /** The key of the constant among an expression's coefficients. */
  static final int CONSTANT = -1;

  /** No coefficient may grow to more bits than the longest number has. */
  private static final int MAX_BITS = 8 * Limits.DIGITS;

  /** Thrown for text that is no formula; the caller knows the place. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Malformed(String problem) {
      super(problem);
    }
  }

  /** One comparison of a chain: Σ coefficient·variable + constant, against zero. */
  record Comparison(Map<Integer, Rational> terms, Relation relation, String symbol, String text) {}

  /** Gives each variable its axis. */
  interface Axes {
    /** Returns the axis of a name, which may stand straight after a number as a unit would. */
    int of(String name, boolean afterNumber);
  }

  private final String text;
  private final Set<String> known;
  private final Axes axes;
  private int at;
  private int depth;

  /** Takes the variables known so far, and what gives the axis of each name. */
  Formula(String text, Set<String> known, Axes axes) {
    this.text = text;
    this.known = known;
    this.axes = axes;
  }

  List<Comparison> chain() {
    List<Comparison> chain = new ArrayList<>();
    int start = 0;
    Map<Integer, Rational> left = sum();
    do {
      int sign = at;
      while (at < text.length() && Relation.CHARACTERS.indexOf(text.charAt(at)) >= 0) {
        at++;
      }
      String symbol = text.substring(sign, at);
      Relation relation = Relation.of(symbol);
      if (relation == null) {
        at = sign;
        throw expected(
            switch (peek()) {
              case ',' -> "a decimal point or one constraint";
              case ';' -> "one constraint on a line (a comment starts with #)";
              default -> "<=, >= or =";
            });
      }
      int next = at;
      Map<Integer, Rational> right = sum();
      add(left, right, true);
      chain.add(new Comparison(left, relation, symbol, Words.name(text.substring(start, at))));
      left = right;
      start = next;
    } while (at < text.length());
    return chain;
  }

  private Map<Integer, Rational> sum() {
    Map<Integer, Rational> sum = product();
    for (char c = peek(); c == '+' || NumberText.isMinus(c); c = peek()) {
      at++;
      add(sum, product(), c != '+');
    }
    return sum;
  }

  private void add(Map<Integer, Rational> sum, Map<Integer, Rational> terms, boolean negated) {
    terms.forEach(
        (axis, c) -> sum.merge(axis, negated ? c.negate() : c, (x, y) -> checked(x.plus(y))));
  }

  private Map<Integer, Rational> product() {
    Map<Integer, Rational> product = factor();
    while (true) {
      char c = peek();
      if (c == '/' || "*·×⋅".indexOf(c) >= 0) {
        at++;
      } else if (c != '(' && !startsName(c)) {
        return product;
      }
      Map<Integer, Rational> next = factor();
      if (isConstant(next)) {
        Rational factor = next.getOrDefault(CONSTANT, Rational.ZERO);
        if (c == '/' && factor.signum() == 0) {
          throw new Malformed("division by zero in " + Words.quote(text));
        }
        scale(product, c == '/' ? Rational.ONE.dividedBy(factor) : factor);
      } else if (c != '/' && isConstant(product)) {
        scale(next, product.getOrDefault(CONSTANT, Rational.ZERO));
        product = next;
      } else {
        throw new Malformed(
            "expected a linear constraint, found a product or quotient of variables in "
                + Words.quote(text));
      }
    }
  }

  private static boolean isConstant(Map<Integer, Rational> terms) {
    return terms.size() == 1 && terms.containsKey(CONSTANT);
  }

  private void scale(Map<Integer, Rational> terms, Rational factor) {
    terms.replaceAll((axis, c) -> c.equals(Rational.ONE) ? factor : checked(c.times(factor)));
  }

  private Rational checked(Rational number) {
    Budget.current().check();
    if (number.numerator().bitLength() + number.denominator().bitLength() > MAX_BITS) {
      throw new Malformed("a coefficient grows " + Limits.past(Limits.DIGITS, "digits"));
    }
    return number;
  }

  private Map<Integer, Rational> factor() {
    if (++depth > Limits.NESTING) {
      throw new Malformed(Limits.past(Limits.NESTING, "levels of nesting"));
    }
    char c = peek();
    Map<Integer, Rational> terms = new HashMap<>();
    if (c == '+' || NumberText.isMinus(c)) {
      at++;
      add(terms, factor(), c != '+');
    } else if (c == '(') {
      at++;
      terms = sum();
      if (peek() != ')') {
        throw expected("')'");
      }
      at++;
    } else if (startsName(c)) {
      boolean afterNumber = isAfterNumber();
      terms.put(axes.of(name(), afterNumber), Rational.ONE);
    } else {
      terms.put(CONSTANT, number());
    }
    depth--;
    return terms;
  }

  private boolean isAfterNumber() {
    int before = at - 1;
    while (before >= 0 && (Words.isBlank(text.charAt(before)) || text.charAt(before) == '(')) {
      before--;
    }
    return before >= 0 && (NumberText.isDigit(text.charAt(before)) || text.charAt(before) == '.');
  }

  private static boolean startsName(char c) {
    return Character.isLetter(c) || c == '_';
  }

  /** Reads a name, which may carry an index: x1, x_1, x₁, x[1] or x(1). */
  private String name() {
    int start = at;
    at = endOfName(start);
    if (at < text.length() && "[(".indexOf(text.charAt(at)) >= 0) {
      int close = at + 1;
      while (close < text.length() && NumberText.isDigit(text.charAt(close))) {
        close++;
      }
      if (close > at + 1 && text.startsWith(text.charAt(at) == '[' ? "]" : ")", close)) {
        at = close + 1;
      }
    }
    return text.substring(start, at);
  }

  private int endOfName(int start) {
    int end = start;
    for (; end < text.length(); end++) {
      char c = text.charAt(end);
      boolean accent = Character.getType(c) == Character.NON_SPACING_MARK;
      if (!startsName(c) && !NumberText.isDigit(c) && !accent && (c < '₀' || c > '₉')) {
        break;
      }
    }
    return end;
  }

  private Rational number() {
    int end = NumberText.endOfDecimal(text, at);
    if (end == at) {
      throw peek() == '|'
          ? new Malformed(
              "an absolute value must be the whole smaller side, as in |x - 1| <= 2, found "
                  + Words.quote(text)
                  + "; for a sum of them, write a ball with norm: 1")
          : expected("a number or a variable");
    }
    String number = text.substring(at, end);
    int letter = Math.max(number.indexOf('e'), number.indexOf('E'));
    if (letter >= 0 && known.contains(text.substring(at + letter, endOfName(at + letter)))) {
      throw new Malformed(
          Words.quote(number) + " may be one number or hold a variable; write a * or no exponent");
    }
    at = end;
    try {
      return NumberText.parse(number);
    } catch (NumberFormatException pastLimit) {
      throw new Malformed(Words.message(pastLimit));
    }
  }

  /** Skips blanks, and returns the next character; at the end, one that no formula has. */
  private char peek() {
    while (at < text.length() && Words.isBlank(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private Malformed expected(String what) {
    String found = at < text.length() ? Words.quote(text.substring(at)) : "the end";
    return new Malformed("expected " + what + ", found " + found + " in " + Words.quote(text));
  }
}
