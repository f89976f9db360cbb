package dev.sharpness.bandit.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set, as the conditions under which it holds a cube: convex constraints and choices, all of
 * which must be met.
 */
record Clause(List<Constraint> constraints, List<Choice> choices) {
  /** The clause that every cube meets. */
  static final Clause ALWAYS = new Clause(List.of(), List.of());

  static Clause of(Constraint constraint) {
    return new Clause(List.of(constraint), List.of());
  }

  static Clause of(Choice choice) {
    return new Clause(List.of(), List.of(choice));
  }

  static Clause all(List<Clause> parts) {
    return new Clause(
        parts.stream().flatMap(part -> part.constraints.stream()).toList(),
        parts.stream().flatMap(part -> part.choices.stream()).toList());
  }

  /** Returns the choice among the parts; see {@link Choice#isExhaustive}. */
  static Clause any(List<Clause> parts, boolean exhaustive) {
    return parts.size() == 1 ? parts.get(0) : of(new AnyOf(parts, exhaustive));
  }

  /** Returns this clause with one of its choices settled by {@code way}. */
  Clause settling(Choice choice, Clause way) {
    List<Constraint> allConstraints = new ArrayList<>(constraints);
    allConstraints.addAll(way.constraints);
    List<Choice> open = new ArrayList<>(choices);
    open.remove(choice);
    open.addAll(way.choices);
    return new Clause(allConstraints, open);
  }

  /** Returns a number that is at most zero only if the cube meets the clause. */
  double excess(double[] point, double width) {
    double[] normal = new double[point.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < constraints.size(); i++) {
      largest = Math.max(largest, constraints.get(i).separate(point, width, normal));
    }
    for (int i = 0; i < choices.size(); i++) {
      largest = Math.max(largest, choices.get(i).excess(point, width));
    }
    return largest;
  }

  /** Returns the choice that the cube misses most, or null if it meets them all. */
  @Nullable Choice mostMissed(double[] point, double width) {
    Choice worst = null;
    double largest = 0;
    for (Choice choice : choices) {
      double excess = choice.excess(point, width);
      if (excess > largest) {
        worst = choice;
        largest = excess;
      }
    }
    return worst;
  }

  /** One of several clauses. */
  private static final class AnyOf implements Choice {
    private final List<Clause> ways;
    private final boolean exhaustive;

    AnyOf(List<Clause> ways, boolean exhaustive) {
      this.ways = ways;
      this.exhaustive = exhaustive;
    }

    @Override
    public boolean isExhaustive() {
      return exhaustive;
    }

    @Override
    public double excess(double[] point, double width) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < ways.size() && least > 0; i++) {
        least = Math.min(least, ways.get(i).excess(point, width));
      }
      return least;
    }

    @Override
    public List<Clause> alternatives(double[] point, double width) {
      return ways;
    }
  }
}
