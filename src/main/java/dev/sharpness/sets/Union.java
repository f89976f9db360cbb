package dev.sharpness.sets;

import java.util.List;

/** The points in at least one of the {@code parts}. */
public record Union(List<Shape> parts) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if there is no part, or the dimensions differ
   */
  public Union {
    parts = List.copyOf(parts);
    Dimensions.shared("part", parts, Shape::dimension);
  }

  /** Returns the union of these sets. */
  public static Union of(Shape... parts) {
    return new Union(List.of(parts));
  }

  @Override
  public int dimension() {
    return parts.get(0).dimension();
  }
}
