package dev.sharpness.io.internal;

import dev.sharpness.io.SetFile;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Collects constraints so that row n of the polytope is the user's n-th. What a constraint needs
 * beyond one row, such as the second half of an equality, goes after all of those.
 */
public final class Constraints {
  private final List<HalfSpace> given = new ArrayList<>();
  private final List<HalfSpace> further = new ArrayList<>();
  private int equalities;

  /** Adds the user's next constraint: the row's normal·x stands in the relation to its offset. */
  public void add(HalfSpace row, Relation relation) {
    add(given, row, relation);
  }

  /** Adds a constraint that has no number of its own, and so needs a name. */
  public void addFurther(HalfSpace row, Relation relation) {
    add(further, row, relation);
  }

  /**
   * Adds the finite bounds after the rows, variable by variable. With neither, the set is the whole
   * space.
   *
   * @param variables their names, or none
   */
  public void addBounds(
      List<String> variables, List<Rational> lower, List<Rational> upper, Source source) {
    int dimension = lower.size();
    for (int j = 0; j < dimension; j++) {
      String variable = variables.size() == dimension ? variables.get(j) : "x" + (j + 1);
      for (Relation relation : List.of(Relation.AT_LEAST, Relation.AT_MOST)) {
        Rational bound = (relation == Relation.AT_LEAST ? lower : upper).get(j);
        if (!ConstraintArrays.isInfinite(bound)) {
          source.reserve(0, 1, dimension + 1L);
          String sign = relation == Relation.AT_LEAST ? " >= " : " <= ";
          String name = variable + sign + NumberText.format(bound);
          add(new HalfSpace(RationalVector.unit(dimension, j), bound, name), relation);
        }
      }
    }
    if (given.isEmpty()) {
      given.add(ConstraintArrays.always(dimension));
    }
  }

  private void add(List<HalfSpace> rows, HalfSpace row, Relation relation) {
    rows.add(relation == Relation.AT_LEAST ? opposite(row, row.name()) : row);
    if (relation == Relation.EQUAL) {
      equalities++;
      String name = row.name().isEmpty() ? "row " + given.size() : row.name();
      further.add(opposite(row, name + " (other side)"));
    }
  }

  private static HalfSpace opposite(HalfSpace row, String name) {
    return new HalfSpace(row.normal().negate(), row.offset().negate(), name);
  }

  /** Returns the polytope as read from a file of some {@code origin}. */
  public SetFile file(String origin, List<String> variables) {
    return SetFile.of(polytope(), variables).withDescription(origin + ": " + description());
  }

  /** Returns the points that satisfy all the constraints, of which there must be one. */
  public Polytope polytope() {
    return Polytope.of(Stream.concat(given.stream(), further.stream()).toList());
  }

  /** Returns a phrase such as "4 inequalities and 1 equality in 2 variables". */
  private String description() {
    return Words.count(given.size() + further.size() - 2L * equalities, "inequality")
        + (equalities == 0 ? "" : " and " + Words.count(equalities, "equality"))
        + " in "
        + Words.count(given.get(0).dimension(), "variable");
  }
}
