package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import java.util.Arrays;
import java.util.List;

/**
 * A start for the exact simplex method: the {@link DualSimplex} on a list of rows. It only suggests
 * a basis, so a poor tolerance here costs time and never changes an optimal value.
 *
 * <p>The rows have no known box or scale, so the first basis is xₖ ≤ M for a symbolic, infinite M
 * (the big-M method), and the vertex is corner + M·ray.
 */
public final class BasisGuess {
  /** Relative to the terms that were added, what counts as rounding noise. */
  private static final double NOISE = 1e-13;

  /** The label of a basis row that is still one of the bounds by M. */
  private static final int ARTIFICIAL = -1;

  private final double[][] normals;
  private final double[] offsets;
  private final int m;
  private final DualSimplex basis;
  private final int[] labels;

  private BasisGuess(double[][] normals, double[] offsets, double[] objective) {
    this.normals = normals;
    this.offsets = offsets;
    m = objective.length;
    double[] scales = new double[m];
    Arrays.fill(scales, 1);
    basis = new DualSimplex(scales);
    basis.start(objective);
    labels = new int[m];
    Arrays.fill(labels, ARTIFICIAL);
  }

  /** Returns the rows that are likely to be tight where objective·x is largest. */
  public static int[] of(List<IntegerVector> rows, IntegerVector objective) {
    int m = objective.dimension();
    double[][] normals = new double[rows.size()][];
    double[] offsets = new double[rows.size()];
    for (int j = 0; j < offsets.length; j++) {
      double[] normal = Arrays.copyOf(rows.get(j).approximation(), m);
      double length = Math.max(Doubles.length(normal), Doubles.UNDERFLOW);
      normals[j] = Doubles.times(1 / length, normal);
      offsets[j] = -rows.get(j).approximation()[m] / length;
    }
    Budget.checkMemory(8.0 * m * m);
    BasisGuess simplex =
        new BasisGuess(normals, offsets, Arrays.copyOf(objective.approximation(), m));
    int pivotsLeft = 100 + 30 * m;
    while (pivotsLeft > 0 && simplex.pivot()) {
      Budget.current().check();
      pivotsLeft--;
    }
    return Arrays.stream(simplex.labels).filter(label -> label != ARTIFICIAL).toArray();
  }

  private boolean pivot() {
    int entering = mostViolated();
    int position = entering < 0 ? -1 : basis.pivot(normals[entering]);
    if (position >= 0) {
      labels[position] = entering;
    }
    return position >= 0;
  }

  private int mostViolated() {
    double[] corner = new double[m];
    double[] ray = new double[m];
    boolean[] inBasis = new boolean[offsets.length];
    for (int i = 0; i < m; i++) {
      if (labels[i] == ARTIFICIAL) {
        ray = Doubles.plus(ray, 1, basis.column(i));
      } else {
        corner = Doubles.plus(corner, offsets[labels[i]], basis.column(i));
        inBasis[labels[i]] = true;
      }
    }
    double rayNoise = NOISE * Doubles.length(ray);
    int worst = -1;
    double worstOutwards = rayNoise;
    double worstExcess = NOISE * Doubles.length(corner);
    for (int j = 0; j < offsets.length; j++) {
      double outwards = rayNoise == 0 ? 0 : Doubles.dot(normals[j], ray);
      if (inBasis[j] || outwards < -rayNoise) {
        continue;
      }
      if (outwards > worstOutwards) {
        worst = j;
        worstOutwards = outwards;
        worstExcess = Double.POSITIVE_INFINITY;
      }
      double excess = Doubles.dot(normals[j], corner) - offsets[j];
      if (excess > worstExcess) {
        worst = j;
        worstExcess = excess;
      }
    }
    return worst;
  }
}
