package dev.sharpness.bandit.internal.step;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set, as the conditions under which it holds a cube: convex constraints and disjunctions, all of
 * which must be met.
 */
record Conjunction(List<RobustConstraint> constraints, List<Disjunction> disjunctions) {
  /** The conjunction that every cube meets. */
  static final Conjunction ALWAYS = new Conjunction(List.of(), List.of());

  static Conjunction of(RobustConstraint constraint) {
    return new Conjunction(List.of(constraint), List.of());
  }

  static Conjunction of(Disjunction disjunction) {
    return new Conjunction(List.of(), List.of(disjunction));
  }

  static Conjunction all(List<Conjunction> parts) {
    return new Conjunction(
        parts.stream().flatMap(part -> part.constraints.stream()).toList(),
        parts.stream().flatMap(part -> part.disjunctions.stream()).toList());
  }

  /** Returns the disjunction of the parts; see {@link Disjunction#isExhaustive}. */
  static Conjunction any(List<Conjunction> parts, boolean exhaustive) {
    return parts.size() == 1 ? parts.get(0) : of(new AnyOf(parts, exhaustive));
  }

  /** Returns this conjunction with one of its disjunctions replaced by {@code disjunct}. */
  Conjunction branchedTo(Disjunction disjunction, Conjunction disjunct) {
    List<RobustConstraint> allConstraints = new ArrayList<>(constraints);
    allConstraints.addAll(disjunct.constraints);
    List<Disjunction> open = new ArrayList<>(disjunctions);
    open.remove(disjunction);
    open.addAll(disjunct.disjunctions);
    return new Conjunction(allConstraints, open);
  }

  /** Returns a number that is at most zero only if the cube meets the conjunction. */
  double excess(double[] point, double width) {
    double[] normal = new double[point.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < constraints.size(); i++) {
      largest = Math.max(largest, constraints.get(i).separate(point, width, normal));
    }
    for (int i = 0; i < disjunctions.size(); i++) {
      largest = Math.max(largest, disjunctions.get(i).excess(point, width));
    }
    return largest;
  }

  /** Returns the disjunction that the cube violates most, or null if it meets them all. */
  @Nullable Disjunction mostViolated(double[] point, double width) {
    Disjunction worst = null;
    double largest = 0;
    for (Disjunction disjunction : disjunctions) {
      double excess = disjunction.excess(point, width);
      if (excess > largest) {
        worst = disjunction;
        largest = excess;
      }
    }
    return worst;
  }

  /** One of several conjunctions. */
  private record AnyOf(List<Conjunction> disjuncts, boolean isExhaustive) implements Disjunction {

    @Override
    public double excess(double[] point, double width) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < disjuncts.size() && least > 0; i++) {
        least = Math.min(least, disjuncts.get(i).excess(point, width));
      }
      return least;
    }

    @Override
    public List<Conjunction> alternatives(double[] point, double width) {
      return disjuncts;
    }
  }
}
