package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a cube out of a curved hole by putting it beyond a tangent plane. There are infinitely many
 * planes, so a few are tried, and the search turns each while that helps: the convex–concave
 * procedure, which ends at a local optimum.
 */
record TangentHole(NormBall hole) implements Choice {
  /** Up to this dimension the diagonals are tried as well as the axes. */
  private static final int FEW_DIAGONALS = 3;

  @Override
  public double excess(double[] point, double width) {
    return hole.beyondTangentFacing(point, width).separate(point, width, new double[point.length]);
  }

  @Override
  public List<Clause> alternatives(double[] point, double width) {
    int n = point.length;
    List<Rows> sides = new ArrayList<>(List.of(hole.beyondTangentFacing(point, width)));
    for (int face = 0; face < 2 * n; face++) {
      double[] axis = new double[n];
      axis[face / 2] = face % 2 == 0 ? 1 : -1;
      sides.add(hole.beyond(axis));
    }
    for (int signs = 0; n > 1 && n <= FEW_DIAGONALS && signs < 1 << n; signs++) {
      double[] diagonal = new double[n];
      for (int k = 0; k < n; k++) {
        diagonal[k] = (signs >> k & 1) == 0 ? 1 : -1;
      }
      sides.add(hole.beyond(Doubles.times(1 / hole.norm().dual().length(diagonal), diagonal)));
    }
    return sides.stream().map(side -> Clause.of(new Tangent(hole, side))).toList();
  }

  @Override
  public boolean isExhaustive() {
    return false;
  }

  /** Returns whether one of the clause's constraints is a tangent plane that can be turned. */
  static boolean hasTangent(Clause clause) {
    for (Constraint constraint : clause.constraints()) {
      if (constraint instanceof Tangent) {
        return true;
      }
    }
    return false;
  }

  /** Returns the clause with each of its tangent planes turned to face the cube. */
  static Clause turned(Clause clause, double[] point, double width) {
    List<Constraint> constraints = new ArrayList<>(clause.constraints());
    constraints.replaceAll(
        constraint ->
            constraint instanceof Tangent old
                ? new Tangent(old.hole(), old.hole().beyondTangentFacing(point, width))
                : constraint);
    return new Clause(constraints, clause.choices());
  }

  private record Tangent(NormBall hole, Rows side) implements Constraint {
    @Override
    public double separate(double[] point, double width, double[] normal) {
      return side.separate(point, width, normal);
    }
  }
}
