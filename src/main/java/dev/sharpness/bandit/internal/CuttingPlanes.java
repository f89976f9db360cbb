package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.internal.Doubles;
import java.util.Arrays;

/**
 * Maximises a linear function over a convex set inside a box, where an oracle names the violated
 * constraints one at a time. It is the dual simplex method, started at the box's best corner and
 * keeping only the rows of its basis; on a curved set that is Kelley's method. Every iterate bounds
 * the maximum from above. It allocates nothing while solving, so each thread needs its own.
 */
final class CuttingPlanes {
  /** Looks at a point, and calls {@link #offer} for constraints that it violates. */
  interface Oracle {
    void separate(double[] point);
  }

  /** How a search ended. */
  enum Outcome {
    /** The oracle accepts the point. */
    OPTIMAL,
    /** The constraints conflict. */
    INFEASIBLE,
    /** The maximum is not above the cutoff. */
    CUT_OFF,
    /** The pivots ran out; the point is not feasible yet. */
    STALLED
  }

  /** Relative to the largest, the smallest weight that is taken as a pivot. */
  private static final double SMALLEST_PIVOT = 1e-11;

  /** Added to the first multipliers, so that ties do not make the method cycle. */
  private static final double PERTURBATION = 1e-12;

  /** How far, in units of its scale, a variable may leave the box by rounding. */
  private static final double BOX_NOISE = 1e-9;

  /**
   * A start at a very far corner leaves rounding errors of that size in the answer. So a search
   * stays within this many scales of the origin, and goes this many times farther only if that
   * limits it.
   */
  private static final double REACH = 1e4;

  /** Relative to the objective, the multiplier above which a row limits the maximum. */
  private static final double LIMITING = 1e-10;

  private final int size;
  private final double[] scales;
  private final double[] lower;
  private final double[] upper;
  private final double[] point;

  /** Column i raises basis row i by one and keeps the others. */
  private final double[][] columns;

  private final double[] multipliers;

  /** Which basis rows are walls of the reach, and no constraints of the problem. */
  private final boolean[] artificial;

  private final double[] weights;
  private final double[] entering;
  private double enteringExcess;
  private boolean enteringArtificial;
  private double reach;
  private double objectiveSize;
  private long pivots;

  /** Prepares for variables of these typical sizes, in a box that holds the origin. */
  CuttingPlanes(double[] scales, double[] lower, double[] upper) {
    this.scales = scales;
    this.lower = lower;
    this.upper = upper;
    size = scales.length;
    point = new double[size];
    columns = new double[size][size];
    multipliers = new double[size];
    artificial = new boolean[size];
    weights = new double[size];
    entering = new double[size];
  }

  /** Returns the last iterate, in an array that the next search overwrites. */
  double[] point() {
    return point;
  }

  /** Searches until the oracle is content, or objective·point is at most {@code cutoff}. */
  Outcome maximize(double[] objective, Oracle oracle, double cutoff) {
    reach = REACH;
    Outcome outcome = search(objective, oracle, cutoff);
    while (isLimitedByReach(outcome)) {
      reach *= REACH;
      outcome = search(objective, oracle, cutoff);
    }
    return outcome;
  }

  /** Returns the number of pivots in all searches so far. */
  long pivots() {
    return pivots;
  }

  private boolean isLimitedByReach(Outcome outcome) {
    for (int i = 0; i < size; i++) {
      if (artificial[i]
          && (outcome == Outcome.INFEASIBLE || multipliers[i] > LIMITING * objectiveSize)) {
        return true;
      }
    }
    return outcome == Outcome.INFEASIBLE && enteringArtificial;
  }

  private Outcome search(double[] objective, Oracle oracle, double cutoff) {
    startAtBestCorner(objective);
    for (int pivotsLeft = 200 + 60 * size * size; pivotsLeft > 0; pivotsLeft--) {
      if (Doubles.dot(objective, point) <= cutoff) {
        return Outcome.CUT_OFF;
      }
      enteringExcess = 0;
      enteringArtificial = false;
      if (!leavesBox()) {
        oracle.separate(point);
      }
      if (enteringExcess == 0) {
        return Outcome.OPTIMAL;
      }
      if (!pivot()) {
        return Outcome.INFEASIBLE;
      }
    }
    return Outcome.STALLED;
  }

  /** Demands that row·point fall by a positive {@code excess}. The deepest such cut is taken. */
  void offer(double[] row, double excess) {
    double squares = 0;
    for (int k = 0; k < size; k++) {
      double entry = row[k] * scales[k];
      squares += entry * entry;
    }
    double factor = squares > 0 ? 1 / Math.sqrt(squares) : 1;
    if (excess * factor > enteringExcess) {
      enteringExcess = excess * factor;
      for (int k = 0; k < size; k++) {
        entering[k] = row[k] * factor;
      }
    }
  }

  private void startAtBestCorner(double[] objective) {
    objectiveSize = 0;
    for (int k = 0; k < size; k++) {
      objectiveSize = Math.max(objectiveSize, Math.abs(objective[k]) * scales[k]);
    }
    for (int k = 0; k < size; k++) {
      boolean down = objective[k] < 0;
      Arrays.fill(columns[k], 0);
      columns[k][k] = down ? -scales[k] : scales[k];
      point[k] = wall(k, down);
      artificial[k] = point[k] != (down ? lower[k] : upper[k]);
      multipliers[k] =
          Math.abs(objective[k]) * scales[k] + objectiveSize * PERTURBATION * Math.sqrt(2.0 + k);
    }
  }

  private double wall(int k, boolean below) {
    return below ? Math.max(lower[k], -reach * scales[k]) : Math.min(upper[k], reach * scales[k]);
  }

  private boolean leavesBox() {
    for (int k = 0; k < size; k++) {
      boolean below = point[k] < 0;
      double wall = wall(k, below);
      double excess = below ? wall - point[k] : point[k] - wall;
      if (excess > BOX_NOISE * scales[k]) {
        Arrays.fill(entering, 0);
        entering[k] = (below ? -1 : 1) / scales[k];
        enteringArtificial = wall != (below ? lower[k] : upper[k]);
        enteringExcess = excess / scales[k];
        return true;
      }
    }
    return false;
  }

  private boolean pivot() {
    int leaving = leavingRow();
    if (leaving < 0) {
      return false;
    }
    double inverse = 1 / weights[leaving];
    double step = multipliers[leaving] * inverse;
    double[] column = columns[leaving];
    for (int k = 0; k < size; k++) {
      column[k] *= inverse;
      point[k] -= enteringExcess * column[k];
    }
    for (int i = 0; i < size; i++) {
      double weight = weights[i];
      if (i != leaving && weight != 0) {
        double[] other = columns[i];
        for (int k = 0; k < size; k++) {
          other[k] -= weight * column[k];
        }
        double rest = multipliers[i] - step * weight;
        multipliers[i] = rest > 0 ? rest : 0;
      }
    }
    multipliers[leaving] = step;
    artificial[leaving] = enteringArtificial;
    pivots++;
    return true;
  }

  /** The ratio test; of rows that tie, the one with the largest pivot leaves. */
  private int leavingRow() {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = Doubles.dot(columns[i], entering);
      largest = Math.max(largest, Math.abs(weights[i]));
    }
    int leaving = -1;
    for (int i = 0; i < size; i++) {
      if (weights[i] > SMALLEST_PIVOT * largest && (leaving < 0 || leavesSooner(i, leaving))) {
        leaving = i;
      }
    }
    return leaving;
  }

  private boolean leavesSooner(int row, int other) {
    double own = multipliers[row] * weights[other];
    double others = multipliers[other] * weights[row];
    return own < others || (own == others && weights[row] > weights[other]);
  }
}
