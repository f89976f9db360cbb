package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/** A simple polygon, convex or not, with its corners in order either way round. */
public record Polygon(List<RationalVector> corners) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if a corner is not a point of the plane
   */
  public Polygon {
    corners = List.copyOf(corners);
    Dimensions.requireAll("corner", corners, RationalVector::dimension, 2);
  }

  @Override
  public int dimension() {
    return 2;
  }
}
