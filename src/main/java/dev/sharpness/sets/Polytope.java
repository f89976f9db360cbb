package dev.sharpness.sets;

import java.util.List;

/** A convex set given by inequalities Ax ≤ b. */
public final class Polytope implements Shape {
  private final int dimension;
  private final List<HalfSpace> rows;

  private Polytope(List<HalfSpace> rows) {
    this.dimension = Dimensions.shared("row", rows, HalfSpace::dimension);
    this.rows = List.copyOf(rows);
  }

  /** Returns the points that satisfy all the rows. */
  public static Polytope of(List<HalfSpace> rows) {
    return new Polytope(rows);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  /** Returns the inequalities. */
  public List<HalfSpace> rows() {
    return rows;
  }
}
