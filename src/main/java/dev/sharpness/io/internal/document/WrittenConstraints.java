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

  /**
   * A row over the variables that were known by its line; it leads if its constraint starts with
   * it.
   */
  private record Written(HalfSpace row, Relation relation, boolean leads) {}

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
    String own = Words.name(colon < 0 ? name : text.substring(0, colon));
    for (int i = 0; i < chain.size(); i++) {
      Formula.Comparison comparison = chain.get(i);
      Relation.warnIfStrict(comparison.symbol(), source);
      String label = chain.size() > 1 ? own + " (" + comparison.text() + ")" : own;
      HalfSpace row = row(comparison.terms(), own.isEmpty() ? comparison.text() : label, line);
      written.add(new Written(row, comparison.relation(), i == 0));
    }
  }

  private HalfSpace row(Map<Integer, Rational> terms, String name, int line) {
    source.reserve(line, 1, axes.size() + 1L);
    terms.values().forEach(number -> source.keep(line, number));
    return new HalfSpace(
        RationalVector.generate(axes.size(), axis -> terms.getOrDefault(axis, Rational.ZERO)),
        terms.getOrDefault(Formula.CONSTANT, Rational.ZERO).negate(),
        source.keep(line, name));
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
    for (Written next : written) {
      if (next.leads()) {
        rows.add(padded(next.row()), next.relation());
      } else {
        rows.addFurther(padded(next.row()), next.relation());
      }
    }
    return rows.polytope();
  }

  /** Returns the row with zeros for the variables that first appear after it. */
  private HalfSpace padded(HalfSpace row) {
    int known = row.dimension();
    if (known == axes.size()) {
      return row;
    }
    source.reserve(0, axes.size() - known);
    RationalVector normal =
        RationalVector.generate(axes.size(), i -> i < known ? row.normal().get(i) : Rational.ZERO);
    return new HalfSpace(normal, row.offset(), row.name());
  }
}
