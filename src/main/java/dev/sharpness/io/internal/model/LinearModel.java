package dev.sharpness.io.internal.model;

import static dev.sharpness.io.internal.ConstraintArrays.INFINITY;
import static dev.sharpness.io.internal.ConstraintArrays.MINUS_INFINITY;
import static dev.sharpness.io.internal.ConstraintArrays.isInfinite;

import dev.sharpness.analysis.Objective;
import dev.sharpness.io.InputException;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.internal.ConstraintArrays;
import dev.sharpness.io.internal.Constraints;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.io.internal.Relation;
import dev.sharpness.io.internal.Source;
import dev.sharpness.io.internal.Words;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A linear program as its reader collects it. The variables come in the order in which they first
 * appear, and the rows in the file's order, before the bounds.
 */
final class LinearModel {
  /** Solvers write a missing limit as 1e20, 1e30 or 1e100, and read any from this size on so. */
  private static final Rational NO_LIMIT = Rational.of(BigInteger.TEN.pow(20));

  /** A column. A bound is null until the file gives it. */
  static final class Variable {
    final String name;
    final int index;
    @Nullable Rational lower;
    @Nullable Rational upper;
    boolean integer;

    private Variable(String name, int index) {
      this.name = name;
      this.index = index;
    }
  }

  /** The terms stand in the relation to the limit, and in the opposite one to the other limit. */
  static final class Row {
    final Map<Integer, Rational> terms = new HashMap<>();
    String name = "";
    Relation relation = Relation.EQUAL;
    Rational limit = Rational.ZERO;
    @Nullable Rational otherLimit;
  }

  private final Source source;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final List<Row> rows = new ArrayList<>();

  /** The objective is its terms minus its limit. */
  final Row objective = new Row();

  boolean maximized;

  LinearModel(Source source) {
    this.source = source;
  }

  boolean has(String variable) {
    return variables.containsKey(variable);
  }

  Collection<Variable> variables() {
    return variables.values();
  }

  /** Returns the variable of this name, which is added if it is new. */
  Variable variable(int line, String name) {
    source.requireDimension(line, variables.size() + (has(name) ? 0 : 1));
    return variables.computeIfAbsent(
        name, added -> new Variable(source.keep(line, added), variables.size()));
  }

  /** Adds the next constraint. */
  Row addRow(int line, String name) {
    source.reserve(line, 2, 0);
    Row row = new Row();
    row.name = source.keep(line, name);
    rows.add(row);
    return row;
  }

  void addTerm(int line, Row row, Variable variable, Rational coefficient) {
    source.reserve(line, 1, 0);
    row.terms.merge(variable.index, coefficient, Rational::plus);
  }

  /** Returns a bound or a right-hand side, which is infinite if it stands for none. */
  Rational limit(Rational written) {
    if (isInfinite(written) || written.abs().compareTo(NO_LIMIT) < 0) {
      return written;
    }
    source.warn(0, "a limit of size 1e20 or more is read as no limit, as solvers do");
    return written.signum() > 0 ? INFINITY : MINUS_INFINITY;
  }

  /** Refuses a limit that is infinite on the wrong side. */
  void requireSatisfiable(int line, Relation relation, Rational limit) {
    Relation open = limit.signum() > 0 ? Relation.AT_MOST : Relation.AT_LEAST;
    if (isInfinite(limit) && relation != open) {
      throw source.error(
          line, "the limit is %sinfinity, which nothing satisfies".formatted(sign(limit)));
    }
  }

  private static String sign(Rational number) {
    return number.signum() > 0 ? "+" : "-";
  }

  /** Sets one bound of a variable, or both. */
  void bound(int line, Variable variable, Relation relation, Rational limit) {
    requireSatisfiable(line, relation, limit);
    if (relation != Relation.AT_MOST) {
      warnIfReplaced(line, variable, variable.lower, limit);
      variable.lower = limit;
    }
    if (relation != Relation.AT_LEAST) {
      warnIfReplaced(line, variable, variable.upper, limit);
      variable.upper = limit;
    }
  }

  private void warnIfReplaced(int line, Variable variable, @Nullable Rational old, Rational limit) {
    if (old != null && !isInfinite(old) && !old.equals(limit)) {
      source.warn(
          line,
          "this replaces the bound %s of %s"
              .formatted(NumberText.format(old), Words.quote(variable.name)));
    }
  }

  /** Returns the variables that pass a test, after one warning about them all. */
  List<Variable> warnOf(Predicate<Variable> test, String warning) {
    List<Variable> found = variables().stream().filter(test).toList();
    if (!found.isEmpty()) {
      source.warn(0, warning + ": " + Words.list(found.stream().map(v -> v.name).toList()));
    }
    return found;
  }

  /** Returns whether only the implied lower bound of 0 contradicts the upper bound. */
  static boolean isOnlyBoundedBelowZero(Variable variable) {
    return variable.lower == null && variable.upper != null && variable.upper.signum() < 0;
  }

  /** Returns the refusal of a part of a model that is no linear program. */
  InputException notLinear(int line, String parts) {
    return source.error(
        line, parts + " are not read: the model must be linear, so that its set is a polytope");
  }

  /** Returns the model as read from a file of some {@code origin}. */
  SetFile file(String origin) {
    if (variables.isEmpty()) {
      throw source.error(0, "the model has no variables");
    }
    warnOf(v -> v.integer, "integer variables are relaxed to any value within their bounds");
    List<String> names = Words.distinct(variables.keySet().stream().map(Words::name).toList());
    Constraints constraints = new Constraints();
    for (int i = 0; i < rows.size(); i++) {
      add(rows.get(i), i + 1, constraints);
    }
    constraints.addBounds(
        names,
        variables().stream().map(v -> Objects.requireNonNullElse(v.lower, Rational.ZERO)).toList(),
        variables().stream().map(v -> Objects.requireNonNullElse(v.upper, INFINITY)).toList(),
        source);
    SetFile file = constraints.file(origin, names);
    RationalVector gradient = dense(objective);
    return gradient.isZero()
        ? file
        : file.withObjective(
            new Objective(
                maximized, gradient, objective.limit.negate(), Words.name(objective.name)));
  }

  private void add(Row row, int number, Constraints constraints) {
    String name = Words.name(row.name);
    RationalVector normal = dense(row);
    Relation opposite = row.relation.reversed();
    Rational other = row.otherLimit == null || isInfinite(row.otherLimit) ? null : row.otherLimit;
    if (isInfinite(row.limit)) {
      constraints.add(
          other == null
              ? ConstraintArrays.always(variables.size())
              : new HalfSpace(normal, other, name),
          other == null ? Relation.AT_MOST : opposite);
    } else if (row.limit.equals(other)) {
      constraints.add(new HalfSpace(normal, row.limit, name), Relation.EQUAL);
    } else {
      constraints.add(new HalfSpace(normal, row.limit, name), row.relation);
      if (other != null) {
        source.reserve(0, 1, variables.size() + 1L);
        String side = (name.isEmpty() ? "row " + number : name) + " (other side)";
        constraints.addFurther(new HalfSpace(normal, other, side), opposite);
      }
    }
  }

  private RationalVector dense(Row row) {
    source.reserve(0, 1, variables.size() + 1L);
    return RationalVector.generate(variables.size(), j -> row.terms.getOrDefault(j, Rational.ZERO));
  }
}
