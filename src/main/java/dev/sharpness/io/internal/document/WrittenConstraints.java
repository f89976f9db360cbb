package dev.sharpness.io.internal.document;

import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.Constraints;
import dev.sharpness.io.internal.Descriptions;
import dev.sharpness.io.internal.Relation;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.TextLines;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A polytope from constraints written as formulas, each with an optional name before a colon. */
public final class WrittenConstraints {
  private static final int SAMPLE_LINES = 20;

  private record Written(String name, List<Formula.Comparison> chain, int line) {}

  private final Source source;
  private final boolean declared;
  private final Map<String, Integer> axes = new LinkedHashMap<>();
  private final List<Written> written = new ArrayList<>();

  /** Starts with the declared variables; without any, they are taken as they first appear. */
  WrittenConstraints(Source source, List<String> variables) {
    this.source = source;
    this.declared = !variables.isEmpty();
    for (String variable : variables) {
      axes.put(variable, axes.size());
    }
  }

  /** Returns whether most of the first lines of a text are formulas with variables. */
  public static boolean fill(Source source) {
    TextLines lines = new TextLines(source);
    int balance = 0;
    for (int i = 0; i < SAMPLE_LINES; i++) {
      String line = nextFormula(lines);
      if (line == null) {
        break;
      }
      balance += isFormula(line.substring(line.lastIndexOf(':') + 1)) ? 1 : -1;
    }
    return balance > 0;
  }

  private static boolean isFormula(String text) {
    try {
      return Formula.parse(text, Set.of(), name -> 0).stream()
          .anyMatch(c -> c.terms().containsKey(0));
    } catch (Formula.Malformed other) {
      return false;
    }
  }

  /** Reads a text with one constraint a line. */
  public static SetFile read(Source source) {
    WrittenConstraints written = new WrittenConstraints(source, List.of());
    TextLines lines = new TextLines(source);
    for (String line = nextFormula(lines); line != null; line = nextFormula(lines)) {
      try {
        written.add("", line, lines.number());
      } catch (Formula.Malformed malformed) {
        throw lines.error(Words.message(malformed));
      }
    }
    Polytope polytope = written.polytope();
    return SetFile.of(polytope, written.variables())
        .withDescription("written constraints: " + Descriptions.of(polytope));
  }

  private static @Nullable String nextFormula(TextLines lines) {
    String line = lines.next();
    while (line != null && line.startsWith("#")) {
      line = lines.next();
    }
    int comment = line == null ? -1 : line.indexOf(" #");
    return line == null || comment < 0 ? line : line.substring(0, comment);
  }

  /** Adds a constraint, or throws {@link Formula.Malformed}. */
  void add(String name, String text, int line) {
    int colon = name.isEmpty() ? text.lastIndexOf(':') : -1;
    String formula = Words.strip(text.substring(colon + 1));
    List<Formula.Comparison> chain = Formula.parse(formula, axes.keySet(), this::axis);
    for (Formula.Comparison comparison : chain) {
      Relation.warnIfStrict(comparison.symbol(), source);
      source.reserve(line, 2 + comparison.terms().size() / 3, 0); // the map, until it is a row
      source.keep(line, comparison.text());
      comparison.terms().values().forEach(number -> source.keep(line, number));
    }
    written.add(new Written(Words.name(colon < 0 ? name : text.substring(0, colon)), chain, line));
  }

  private int axis(String variable) {
    Integer axis = axes.get(variable);
    if (axis != null) {
      return axis;
    }
    if (declared) {
      throw new Formula.Malformed(Words.unknown("variable", variable, axes.keySet()));
    }
    source.requireDimension(0, axes.size() + 1L);
    axes.put(variable, axes.size());
    return axes.size() - 1;
  }

  List<String> variables() {
    return List.copyOf(axes.keySet());
  }

  /** Returns the polytope. A row without a name of the user's is called by its own text. */
  Polytope polytope() {
    Constraints rows = new Constraints();
    for (Written constraint : written) {
      List<Formula.Comparison> chain = constraint.chain();
      source.reserve(constraint.line(), (long) chain.size() * axes.size());
      for (int i = 0; i < chain.size(); i++) {
        HalfSpace row = row(chain.get(i), constraint.name(), chain.size() > 1);
        if (i == 0) {
          rows.add(row, chain.get(i).relation());
        } else {
          rows.addFurther(row, chain.get(i).relation());
        }
      }
    }
    return rows.polytope();
  }

  private HalfSpace row(Formula.Comparison comparison, String name, boolean chained) {
    Map<Integer, Rational> terms = comparison.terms();
    String label = chained ? name + " (" + comparison.text() + ")" : name;
    return new HalfSpace(
        RationalVector.generate(axes.size(), axis -> terms.getOrDefault(axis, Rational.ZERO)),
        terms.getOrDefault(Formula.CONSTANT, Rational.ZERO).negate(),
        name.isEmpty() ? comparison.text() : label);
  }
}
