package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Ldl;
import java.util.List;

/** The points with (x − center)ᵀ Q⁻¹ (x − center) ≤ 1, where {@code shape} holds the rows of Q. */
public record Ellipsoid(RationalVector center, List<RationalVector> shape) implements Shape {
  /**
   * Checks the description, exactly.
   *
   * @throws IllegalArgumentException if Q is not square, symmetric and positive definite
   */
  public Ellipsoid {
    shape = List.copyOf(shape);
    Dimensions.require("the shape matrix", shape.size(), center.dimension());
    Dimensions.requireAll("row", shape, RationalVector::dimension, center.dimension());
    requireSymmetric(shape);
    int size = Ldl.definiteOrder(shape);
    if (size < shape.size()) {
      throw new IllegalArgumentException(
          "the shape matrix is not positive definite: the determinant of its leading "
              + (size + 1)
              + " by "
              + (size + 1)
              + " block is not positive");
    }
  }

  /**
   * Returns the ellipsoid with this centre and Q; the squared semi-axes are Q's eigenvalues.
   *
   * @throws IllegalArgumentException if Q is not square, symmetric and positive definite
   */
  public static Ellipsoid of(double[] center, double[][] shape) {
    return new Ellipsoid(RationalVector.of(center), RationalVector.rows(shape));
  }

  private static void requireSymmetric(List<RationalVector> q) {
    for (int i = 0; i < q.size(); i++) {
      for (int j = i + 1; j < q.size(); j++) {
        if (!q.get(i).get(j).equals(q.get(j).get(i))) {
          throw new IllegalArgumentException(
              "the shape matrix is not symmetric: " + entry(q, i, j) + ", but " + entry(q, j, i));
        }
      }
    }
  }

  private static String entry(List<RationalVector> q, int row, int column) {
    String value = Doubles.shortest(q.get(row).get(column).toDouble());
    return "row " + (row + 1) + ", column " + (column + 1) + " is " + value;
  }

  @Override
  public int dimension() {
    return center.dimension();
  }
}
