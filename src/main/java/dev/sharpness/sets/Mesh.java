package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/** The solid inside a closed surface; each face lists indices into {@code vertices}, from 0. */
public record Mesh(List<RationalVector> vertices, List<List<Integer>> faces) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if a vertex is not a point of space
   */
  public Mesh {
    vertices = List.copyOf(vertices);
    faces = faces.stream().map(List::copyOf).toList();
    Dimensions.requireAll("vertex", vertices, RationalVector::dimension, 3);
  }

  @Override
  public int dimension() {
    return 3;
  }
}
