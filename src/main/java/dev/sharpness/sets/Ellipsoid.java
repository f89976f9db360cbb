package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/** The points with (x − center)ᵀ Q⁻¹ (x − center) ≤ 1, where {@code shape} holds the rows of Q. */
public record Ellipsoid(RationalVector center, List<RationalVector> shape) implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if Q is not square
   */
  public Ellipsoid {
    shape = List.copyOf(shape);
    Dimensions.require("the shape matrix", shape.size(), center.dimension());
    Dimensions.requireAll("row", shape, RationalVector::dimension, center.dimension());
  }

  @Override
  public int dimension() {
    return center.dimension();
  }
}
