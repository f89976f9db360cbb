package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Doubles;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The part of space that a search has to cover: the points center + Σ tᵢ·basisᵢ with mirror·(x −
 * center) ≤ 0 for every mirror. Symmetries of the problem carry it onto all the rest.
 *
 * @param center a point inside the body
 * @param basis orthonormal vectors
 * @param inwards a step from the centre that leaves every mirror and stays inside the body
 */
public record FundamentalDomain(
    double[] center, List<double[]> basis, List<double[]> mirrors, double[] inwards) {
  /** Returns all of space, seen from a point inside the body. */
  public static FundamentalDomain whole(double[] center) {
    int m = center.length;
    List<double[]> axes =
        IntStream.range(0, m).mapToObj(i -> MaximaOverBalls.axis(m, 2 * i)).toList();
    return new FundamentalDomain(center, axes, List.of(), new double[m]);
  }

  /** Returns the same domain about another point. */
  public FundamentalDomain about(double[] point) {
    return new FundamentalDomain(point, basis, mirrors, inwards);
  }

  double[] pole() {
    return Doubles.plus(center, 1, inwards);
  }
}
