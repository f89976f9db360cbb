package dev.sharpness.sets;

import java.util.List;

/** The sums of one point from each of the {@code parts}. */
public record MinkowskiSum(List<Shape> parts) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if there is no part, or the dimensions differ
   */
  public MinkowskiSum {
    parts = List.copyOf(parts);
    Dimensions.shared("part", parts, Shape::dimension);
  }

  /** Returns the sum of these sets. */
  public static MinkowskiSum of(Shape... parts) {
    return new MinkowskiSum(List.of(parts));
  }

  @Override
  public int dimension() {
    return parts.get(0).dimension();
  }
}
