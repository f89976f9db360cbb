package dev.sharpness.sets;

import java.util.List;

/** The points in all of the {@code parts}. */
public record Intersection(List<Shape> parts) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if there is no part, or the dimensions differ
   */
  public Intersection {
    parts = List.copyOf(parts);
    Dimensions.shared("part", parts, Shape::dimension);
  }

  /** Returns the intersection of these sets. */
  public static Intersection of(Shape... parts) {
    return new Intersection(List.of(parts));
  }

  @Override
  public int dimension() {
    return parts.get(0).dimension();
  }
}
