package dev.sharpness.numeric.internal;

import java.util.Arrays;
import java.util.List;

/**
 * The method of {@link ExactSimplex} in floating point. It only suggests a basis, so a poor
 * tolerance here costs time and never changes an answer.
 */
final class DoubleSimplex {
  /** Relative to the terms that were added, what counts as rounding noise. */
  private static final double NOISE = 1e-13;

  /** Relative to the largest, the smallest weight that is taken as a pivot. */
  private static final double SMALLEST_PIVOT = 1e-11;

  /** Added to the first multipliers, so that ties do not stall the method. */
  private static final double PERTURBATION = 1e-13;

  private final double[][] normals;
  private final double[] offsets;
  private final int m;
  private final double[][] columns;
  private final double[] multipliers;
  private final int[] labels;

  private DoubleSimplex(double[][] normals, double[] offsets, double[] objective) {
    this.normals = normals;
    this.offsets = offsets;
    m = objective.length;
    columns = new double[m][m];
    multipliers = new double[m];
    labels = new int[m];
    double size = Doubles.maxAbs(objective);
    for (int i = 0; i < m; i++) {
      columns[i][i] = objective[i] < 0 ? -1 : 1;
      multipliers[i] = Math.abs(objective[i]) + size * PERTURBATION * Math.sqrt(2.0 + i);
      labels[i] = ExactBasis.NONE;
    }
  }

  /** Returns the rows that are likely to be tight where objective·x is largest. */
  static int[] suggestBasis(List<IntegerVector> rows, IntegerVector objective) {
    int m = objective.dimension();
    double[][] normals = new double[rows.size()][];
    double[] offsets = new double[rows.size()];
    for (int j = 0; j < offsets.length; j++) {
      double[] normal = Arrays.copyOf(rows.get(j).shadow(), m);
      double length = Math.max(Doubles.length(normal), Doubles.UNDERFLOW);
      normals[j] = Doubles.times(1 / length, normal);
      offsets[j] = -rows.get(j).shadow()[m] / length;
    }
    return suggestBasis(normals, offsets, Arrays.copyOf(objective.shadow(), m));
  }

  private static int[] suggestBasis(double[][] normals, double[] offsets, double[] objective) {
    Budget.checkMemory(8.0 * objective.length * objective.length);
    DoubleSimplex simplex = new DoubleSimplex(normals, offsets, objective);
    int pivotsLeft = 100 + 30 * objective.length;
    while (pivotsLeft > 0 && simplex.pivot()) {
      Budget.current().check();
      pivotsLeft--;
    }
    return Arrays.stream(simplex.labels).filter(label -> label != ExactBasis.NONE).toArray();
  }

  private boolean pivot() {
    int entering = mostViolated();
    if (entering < 0) {
      return false;
    }
    double[] weights = new double[m];
    Arrays.setAll(weights, i -> Doubles.dot(columns[i], normals[entering]));
    double floor = SMALLEST_PIVOT * Doubles.maxAbs(weights);
    int leaving = -1;
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < m; i++) {
      if (weights[i] > floor && multipliers[i] < step * weights[i]) {
        leaving = i;
        step = multipliers[i] / weights[i];
      }
    }
    if (leaving < 0) {
      return false;
    }
    columns[leaving] = Doubles.times(1 / weights[leaving], columns[leaving]);
    for (int i = 0; i < m; i++) {
      if (i != leaving && weights[i] != 0) {
        columns[i] = Doubles.plus(columns[i], -weights[i], columns[leaving]);
        multipliers[i] = Math.max(0, multipliers[i] - step * weights[i]);
      }
    }
    multipliers[leaving] = step;
    labels[leaving] = entering;
    return true;
  }

  private int mostViolated() {
    double[] corner = new double[m];
    double[] escape = new double[m];
    boolean[] inBasis = new boolean[offsets.length];
    for (int i = 0; i < m; i++) {
      if (labels[i] == ExactBasis.NONE) {
        escape = Doubles.plus(escape, 1, columns[i]);
      } else {
        corner = Doubles.plus(corner, offsets[labels[i]], columns[i]);
        inBasis[labels[i]] = true;
      }
    }
    double escapeNoise = NOISE * Doubles.length(escape);
    int worst = -1;
    double worstOutwards = escapeNoise;
    double worstExcess = NOISE * Doubles.length(corner);
    for (int j = 0; j < offsets.length; j++) {
      double outwards = escapeNoise == 0 ? 0 : Doubles.dot(normals[j], escape);
      if (inBasis[j] || outwards < -escapeNoise) {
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
