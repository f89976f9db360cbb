package dev.sharpness.io.internal;

import dev.sharpness.io.InputException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The polytope Ax ≤ b, Aeq·x = beq, lb ≤ x ≤ ub, from named arrays as linprog takes them. Any of
 * them may be absent or empty. Rows are numbered in that order, with the bounds variable by
 * variable.
 */
public final class ConstraintArrays {
  /** Stands for an infinite entry. No number within the {@link Limits} is as large. */
  public static final Rational INFINITY = Rational.of(BigInteger.ONE.shiftLeft(8 * Limits.DIGITS));

  /** Stands for an entry that is infinite and negative. */
  public static final Rational MINUS_INFINITY = INFINITY.negate();

  /** What an array stands for, with its names in MATLAB and SciPy. */
  public enum Role {
    A("A", "A_ub", "Aineq"),
    B("b", "b_ub", "bineq"),
    A_EQ("Aeq", "A_eq"),
    B_EQ("beq", "b_eq"),
    LOWER("lb"),
    UPPER("ub");

    private final String names;

    Role(String... names) {
      this.names = String.join(" ", names);
    }

    /** Returns the names, with the usual one first. */
    public List<String> names() {
      return Words.split(names);
    }

    /** Returns the role of an array's name, if it has one. */
    public static Optional<Role> of(String name) {
      return List.of(values()).stream().filter(role -> role.names().contains(name)).findFirst();
    }

    /** As {@link #of}, where the field of a struct, such as P.lb, counts by its last word. */
    public static Optional<Role> ofField(String name) {
      return of(name.substring(name.lastIndexOf('.') + 1));
    }
  }

  /** The arrays of one file. */
  public interface Store {
    /** Returns the rows of a matrix of finite numbers, or none if it is empty. */
    List<RationalVector> matrix(String name);

    /**
     * Returns one row or one column, which may be empty or hold infinities; null is {@code open}.
     */
    List<Rational> bounds(String name, Rational open);

    /** Returns the exception for a problem with an array. */
    InputException error(String name, String problem);
  }

  private final Store store;
  private final Source source;
  private final Map<Role, String> names;
  private final List<HalfSpace> inequalities;
  private final List<HalfSpace> equalities;
  private final List<Rational> lower;
  private final List<Rational> upper;
  private final int dimension;

  /**
   * Reads the arrays.
   *
   * @param names the name of each array that is there, of which there must be one
   */
  public ConstraintArrays(Map<Role, String> names, Store store, Source source) {
    this.names = names;
    this.store = store;
    this.source = source;
    inequalities = rows(Role.A, Role.B);
    equalities = rows(Role.A_EQ, Role.B_EQ);
    lower = bounds(Role.LOWER, MINUS_INFINITY);
    upper = bounds(Role.UPPER, INFINITY);
    List<HalfSpace> rows = inequalities.isEmpty() ? equalities : inequalities;
    dimension = rows.isEmpty() ? Math.max(lower.size(), upper.size()) : rows.get(0).dimension();
    if (dimension == 0) {
      throw store.error(names.values().iterator().next(), "expected numbers, found none");
    }
    source.requireDimension(0, dimension);
    if (!equalities.isEmpty() && equalities.get(0).dimension() != dimension) {
      String found = ", found " + equalities.get(0).dimension();
      throw error(
          Role.A_EQ,
          "expected " + Words.count(dimension, "column") + " as in " + name(Role.A) + found);
    }
  }

  /** Returns those of the names that have a role. */
  public static Map<Role, String> roles(Collection<String> all, Store store) {
    Map<Role, String> roles = new EnumMap<>(Role.class);
    for (String name : all) {
      Role role = Role.ofField(name).orElse(null);
      String other = role == null ? null : roles.put(role, name);
      if (other != null) {
        String clash = "this stands for the same as " + Words.quote(other);
        throw store.error(name, clash + "; keep one, or choose with --arrays");
      }
    }
    return roles;
  }

  public int dimension() {
    return dimension;
  }

  /** Returns whether so many names fit the rows of A, or those of A and then Aeq. */
  public boolean fitsRows(int count) {
    return count == inequalities.size() || count == inequalities.size() + equalities.size();
  }

  /** Returns the constraints, given the names of the variables and the first rows, or none. */
  public Constraints constraints(List<String> variables, List<String> rowNames) {
    Constraints constraints = new Constraints();
    int count = inequalities.size();
    for (int i = 0; i < count + equalities.size(); i++) {
      HalfSpace row = i < count ? inequalities.get(i) : equalities.get(i - count);
      String fallback = i < count ? "" : name(Role.A_EQ) + " row " + (i - count + 1);
      constraints.add(
          new HalfSpace(
              row.normal(), row.offset(), i < rowNames.size() ? rowNames.get(i) : fallback),
          i < count ? Relation.AT_MOST : Relation.EQUAL);
    }
    constraints.addBounds(
        variables,
        forEachVariable(Role.LOWER, lower, MINUS_INFINITY),
        forEachVariable(Role.UPPER, upper, INFINITY),
        source);
    return constraints;
  }

  private List<Rational> forEachVariable(Role role, List<Rational> bounds, Rational open) {
    if (bounds.size() == dimension) {
      return bounds;
    }
    if (bounds.size() > 1) {
      throw error(
          role,
          "expected %s, one for each variable, found %s"
              .formatted(Words.count(dimension, "entry"), bounds.size()));
    }
    Rational bound = bounds.isEmpty() ? open : bounds.get(0);
    if (!isInfinite(bound)) {
      source.warn(
          0, "the single number in " + Words.quote(name(role)) + " is taken for every variable");
    }
    return Collections.nCopies(dimension, bound);
  }

  private List<HalfSpace> rows(Role left, Role right) {
    List<RationalVector> a = names.containsKey(left) ? store.matrix(name(left)) : List.of();
    List<Rational> b = bounds(right, INFINITY);
    if (a.size() > 1 && a.get(0).dimension() == 1 && b.size() == 1 && left == Role.A_EQ) {
      a = Matrices.transpose(a); // a single equality is often saved as a plain vector
    }
    requireMatch(left, a, right, b);
    List<HalfSpace> rows = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      if (!isInfinite(b.get(i))) {
        rows.add(new HalfSpace(a.get(i), b.get(i), ""));
      } else if (right == Role.B) {
        String array = Words.quote(name(right));
        source.warn(0, "a row whose entry in " + array + " is infinite or null bounds nothing");
        rows.add(always(a.get(i).dimension()));
      } else {
        throw error(right, "expected a finite number as entry " + (i + 1));
      }
    }
    return rows;
  }

  private void requireMatch(Role left, List<RationalVector> a, Role right, List<Rational> b) {
    if (a.size() == b.size()) {
      return;
    }
    if (!names.containsKey(left) || !names.containsKey(right)) {
      Role there = names.containsKey(left) ? left : right;
      throw error(there, "'" + name(there == left ? right : left) + "' is missing beside it");
    }
    boolean transposed = !a.isEmpty() && a.get(0).dimension() == b.size();
    throw error(
        right,
        "expected %s, one for each row of %s, found %s%s"
            .formatted(
                Words.count(a.size(), "entry"),
                name(left),
                b.size(),
                transposed ? "; is " + name(left) + " transposed?" : ""));
  }

  /** Returns 0 ≤ 1, which holds the place of a row without a bound. */
  public static HalfSpace always(int dimension) {
    return new HalfSpace(RationalVector.zero(dimension), Rational.ONE, "");
  }

  private List<Rational> bounds(Role role, Rational open) {
    List<Rational> bounds = names.containsKey(role) ? store.bounds(name(role), open) : List.of();
    int wrong = bounds.indexOf(open.negate());
    if (wrong >= 0) {
      String sign = open.signum() > 0 ? "-" : "+";
      throw error(
          role, "entry %s is %sinfinity, which nothing satisfies".formatted(wrong + 1, sign));
    }
    return bounds;
  }

  /** Returns whether an entry stands for an infinity. */
  public static boolean isInfinite(Rational entry) {
    return entry.equals(INFINITY) || entry.equals(MINUS_INFINITY);
  }

  /** Returns the infinity that a word spells in JSON, YAML or Octave, if it does. */
  public static Optional<Rational> infinity(String word) {
    if (word.isEmpty()
        || NumberText.isDigit(word.charAt(word.length() - 1))
        || !word.matches("(?i)[-+−]?\\.?(inf|infinity|∞)")) {
      return Optional.empty();
    }
    return Optional.of(NumberText.isMinus(word.charAt(0)) ? MINUS_INFINITY : INFINITY);
  }

  private String name(Role role) {
    return Objects.requireNonNullElse(names.get(role), role.names().get(0));
  }

  private InputException error(Role role, String problem) {
    return store.error(name(role), problem);
  }
}
