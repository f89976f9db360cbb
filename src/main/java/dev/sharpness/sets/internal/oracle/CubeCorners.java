package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Doubles;

/**
 * A convex function is largest over a cube at a corner. With ‖Wv‖² tabulated, and the corners taken
 * in opposite pairs, each costs two operations.
 */
final class CubeCorners implements QuadraticOverBall {
  private final int dimension;

  /** ‖Wv‖² for the corners whose last sign is positive; bit i of the index negates sign i. */
  private final double[] squares;

  CubeCorners(LinearMap map, int dimension) {
    this.dimension = dimension;
    squares = new double[1 << (dimension - 1)];
    for (int corner = 0; corner < squares.length; corner++) {
      double[] image = map.times(MaximaOverBalls.cubeCorner(dimension, corner));
      squares[corner] = Doubles.dot(image, image);
    }
  }

  @Override
  public SupportPoint over(double[] gradient, double radius) {
    double[] sums = new double[squares.length];
    sums[0] = gradient[dimension - 1];
    for (int i = 0; i < dimension - 1; i++) {
      for (int corner = 0; corner < 1 << i; corner++) {
        sums[corner + (1 << i)] = sums[corner] - gradient[i];
        sums[corner] += gradient[i];
      }
    }
    int best = 0;
    double largest = -1;
    for (int corner = 0; corner < sums.length; corner++) {
      double rise = Math.abs(sums[corner]) + radius * squares[corner];
      if (Double.compare(rise, largest) > 0) { // NaN counts as the largest.
        largest = rise;
        best = corner;
      }
    }
    double[] corner = MaximaOverBalls.cubeCorner(dimension, best);
    return new SupportPoint(
        radius * largest, Doubles.times(Math.copySign(radius, sums[best]), corner));
  }
}
