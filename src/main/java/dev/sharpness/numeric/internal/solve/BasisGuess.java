package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.LinearSystems;
import dev.sharpness.numeric.internal.SparseRows;
import java.util.Arrays;
import java.util.List;

/**
 * A start for the exact simplex method: the {@link DualSimplex} on a list of rows. It only suggests
 * a basis, so a poor tolerance here costs time and never changes an optimal value.
 *
 * <p>The rows have no known box or scale, so the first basis is xₖ ≤ M for a symbolic, infinite M
 * (the big-M method), and the vertex is corner + M·ray. With many variables the entering row is
 * that of the steepest edge (Forrest and Goldfarb, 1992), which saves most of the pivots.
 */
public final class BasisGuess {
  /** Relative to the terms that were added, what counts as rounding noise. */
  private static final double NOISE = 1e-13;

  /** The label of a basis row that is still one of the bounds by M. */
  private static final int ARTIFICIAL = -1;

  private final double[][] normals;
  private final SparseRows sparse;
  private final double[] offsets;
  private final int m;
  private final DualSimplex basis;
  private final int[] labels;

  /** For each row the squared length of its edge: 1 plus that of its weights in the basis. */
  private final double[] edges;

  private BasisGuess(double[][] normals, double[] offsets, double[] objective) {
    this.normals = normals;
    sparse = new SparseRows(normals);
    this.offsets = offsets;
    m = objective.length;
    double[] scales = new double[m];
    Arrays.fill(scales, 1);
    basis = new DualSimplex(scales);
    basis.start(objective);
    labels = new int[m];
    Arrays.fill(labels, ARTIFICIAL);
    edges = new double[offsets.length];
    Arrays.fill(edges, 2);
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
      if (m >= LinearSystems.LARGE) {
        updateEdges(position);
      }
    }
    return position >= 0;
  }

  /** A row's weights have moved by its new weight at the position times one common change. */
  private void updateEdges(int position) {
    double[] pull = new double[m];
    double squaredChange = 0;
    for (int i = 0; i < m; i++) {
      double change = basis.weight(i) - (i == position ? 1 : 0);
      if (change != 0) {
        Doubles.subtract(pull, -change, basis.column(i));
        squaredChange += change * change;
      }
    }
    for (int j = 0; j < edges.length; j++) {
      double weight = sparse.dot(j, basis.column(position));
      if (weight != 0) {
        double edge = edges[j] - weight * (2 * sparse.dot(j, pull) + weight * squaredChange);
        double least = 1 + weight * weight;
        edges[j] = edge > least ? edge : least;
      }
    }
  }

  private int mostViolated() {
    double[] corner = new double[m];
    double[] ray = new double[m];
    boolean[] inBasis = new boolean[offsets.length];
    for (int i = 0; i < m; i++) {
      if (labels[i] == ARTIFICIAL) {
        Doubles.subtract(ray, -1, basis.column(i));
      } else {
        Doubles.subtract(corner, -offsets[labels[i]], basis.column(i));
        inBasis[labels[i]] = true;
      }
    }
    double rayNoise = NOISE * Doubles.length(ray);
    return steepest(corner, ray, rayNoise, inBasis);
  }

  private int steepest(double[] corner, double[] ray, double rayNoise, boolean[] inBasis) {
    double cornerNoise = NOISE * Doubles.length(corner);
    int worst = -1;
    double steepest = 0;
    boolean endless = false;
    for (int j = 0; j < offsets.length; j++) {
      double outwards = rayNoise == 0 ? 0 : sparse.dot(j, ray);
      if (inBasis[j] || outwards < -rayNoise || (endless && outwards <= rayNoise)) {
        continue;
      }
      if (outwards > rayNoise && !endless) {
        endless = true;
        steepest = 0;
      }
      double excess = endless ? outwards : sparse.dot(j, corner) - offsets[j];
      if (endless || excess > cornerNoise) {
        double slope = m < LinearSystems.LARGE ? excess : excess / Math.sqrt(edges[j]);
        if (slope > steepest) {
          worst = j;
          steepest = slope;
        }
      }
    }
    return worst;
  }
}
