package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/**
 * A polyhedron from within: the convex hull of the {@code vertices}, plus every multiple of each of
 * the {@code lines} and every positive multiple of each of the {@code rays}. A cone has the origin
 * as its vertex. Where there are lines, a vertex is some point of a smallest face.
 */
public record Generators(
    List<RationalVector> vertices, List<RationalVector> rays, List<RationalVector> lines) {
  /**
   * Checks the description, and drops the directions that are zero.
   *
   * @throws IllegalArgumentException if there is no vertex, or the dimensions differ
   */
  public Generators {
    vertices = List.copyOf(vertices);
    int m = Dimensions.shared("point", vertices, RationalVector::dimension);
    Dimensions.requireAll("ray", rays, RationalVector::dimension, m);
    Dimensions.requireAll("line", lines, RationalVector::dimension, m);
    rays = rays.stream().filter(ray -> !ray.isZero()).toList();
    lines = lines.stream().filter(line -> !line.isZero()).toList();
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return vertices.get(0).dimension();
  }

  /** Returns whether there is neither a ray nor a line. */
  public boolean isBounded() {
    return rays.isEmpty() && lines.isEmpty();
  }
}
