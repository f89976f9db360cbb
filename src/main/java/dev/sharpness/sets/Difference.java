package dev.sharpness.sets;

import java.util.List;

/** The closure of what is left of {@code from} once the {@code removed} sets are taken out. */
public record Difference(Shape from, List<Shape> removed) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if the dimensions differ
   */
  public Difference {
    removed = List.copyOf(removed);
    Dimensions.requireAll("removed set", removed, Shape::dimension, from.dimension());
  }

  /** Returns {@code from} without the other sets. */
  public static Difference of(Shape from, Shape... removed) {
    return new Difference(from, List.of(removed));
  }

  @Override
  public int dimension() {
    return from.dimension();
  }
}
