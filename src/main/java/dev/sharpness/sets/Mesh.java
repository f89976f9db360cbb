package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.region.ClosedSurface;
import java.util.List;

/**
 * The solid inside a closed surface; each face lists indices into {@code vertices}, from 0.
 * Vertices at the same place count as one, as they do in an STL file.
 */
public record Mesh(List<RationalVector> vertices, List<List<Integer>> faces) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if a vertex is not a point of space, a face is not a polygon
   *     of the vertices, or an edge has a face on one side only; the message says where
   */
  public Mesh {
    vertices = List.copyOf(vertices);
    faces = faces.stream().map(List::copyOf).toList();
    Dimensions.requireAll("vertex", vertices, RationalVector::dimension, 3);
    ClosedSurface.requireClosed(vertices, faces);
  }

  @Override
  public int dimension() {
    return 3;
  }
}
