package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import java.util.List;

/** The points matrix·x + offset for x in {@code source}. The matrix need not be square. */
public record AffineImage(List<RationalVector> matrix, RationalVector offset, Shape source)
    implements Shape {
  /**
   * Checks the description.
   *
   * @throws IllegalArgumentException if the dimensions do not fit
   */
  public AffineImage {
    matrix = List.copyOf(matrix);
    Dimensions.requirePositive(matrix.size());
    Dimensions.require("the offset", offset.dimension(), matrix.size());
    Dimensions.requireAll("matrix row", matrix, RationalVector::dimension, source.dimension());
  }

  /**
   * Returns the image of {@code source} under x ↦ matrix·x + offset.
   *
   * @throws IllegalArgumentException if the dimensions do not fit
   */
  public static AffineImage of(double[][] matrix, double[] offset, Shape source) {
    return new AffineImage(RationalVector.rows(matrix), RationalVector.of(offset), source);
  }

  @Override
  public int dimension() {
    return offset.dimension();
  }
}
