package dev.sharpness.numeric.internal;

import java.util.Arrays;

/**
 * The shortest z with Az ≤ b in floating point, for one A and many b: the method of {@link
 * ExactProjection} on a Gram–Schmidt factorisation. Its answer is a suggestion, which the caller
 * checks. It reuses its arrays, so each thread needs its own.
 */
public final class DoubleProjection {
  /** A normal counts as dependent on the active ones if less than this is left of it. */
  private static final double DEPENDENT = 1e-13;

  private final DoubleRows rows;
  private final int m;
  private final double[] z;
  private final double[] slacks;
  private final int[] active;
  private final double[] multipliers;
  private final double[] pull;

  /** Active normal i is Σₖ factors[i][k]·directions[k], over k ≤ i. */
  private final double[][] directions;

  private final double[][] factors;
  private int count;

  /** Prepares for rows whose normals have a length of about 1. */
  public DoubleProjection(DoubleRows rows) {
    this.rows = rows;
    m = rows.dimension();
    z = new double[m];
    slacks = new double[rows.size()];
    active = new int[m + 1];
    multipliers = new double[m + 1];
    pull = new double[m];
    directions = new double[m + 1][m];
    factors = new double[m + 1][m + 1];
  }

  /** Looks for the shortest z that violates no row by more than {@code tolerance}. */
  public boolean solve(double[] offsets, double tolerance) {
    Arrays.fill(z, 0);
    count = 0;
    for (int steps = 0; steps < 50 + 20 * m; steps++) {
      rows.slacks(offsets, z, slacks);
      int worst = -1;
      double least = -tolerance;
      for (int j = 0; j < slacks.length; j++) {
        if (slacks[j] < least) {
          worst = j;
          least = slacks[j];
        }
      }
      if (worst < 0) {
        return true;
      }
      if (!takeIn(worst, -least)) {
        return false;
      }
    }
    return false;
  }

  /** Returns the last solution, in an array that the next one overwrites. */
  public double[] point() {
    return z;
  }

  /** Returns the rows that were tight when the last search ended. */
  public int[] activeRows() {
    return Arrays.copyOf(active, count);
  }

  private boolean takeIn(int entering, double violation) {
    double left = violation;
    active[count] = entering;
    multipliers[count] = 0;
    while (true) {
      double height = orthogonalize(count);
      double step = height > 0 ? left / (height * height) : Double.POSITIVE_INFINITY;
      int blocking = -1;
      for (int i = count - 1; i >= 0; i--) {
        double sum = factors[count][i];
        for (int k = i + 1; k < count; k++) {
          sum -= pull[k] * factors[k][i];
        }
        pull[i] = sum / factors[i][i];
        if (pull[i] > 0 && multipliers[i] < step * pull[i]) {
          blocking = i;
          step = multipliers[i] / pull[i];
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      for (int i = 0; i < count; i++) {
        multipliers[i] = Math.max(0, multipliers[i] - step * pull[i]);
      }
      multipliers[count] += step;
      for (int k = 0; k < m; k++) {
        z[k] -= step * height * directions[count][k];
      }
      if (blocking < 0) {
        count++;
        return true;
      }
      left -= step * height * height;
      drop(blocking);
    }
  }

  private void drop(int index) {
    System.arraycopy(active, index + 1, active, index, count - index);
    System.arraycopy(multipliers, index + 1, multipliers, index, count - index);
    count--;
    for (int i = index; i < count; i++) {
      orthogonalize(i);
    }
  }

  /** Factors active normal i against those before it, and returns the length that is left. */
  private double orthogonalize(int i) {
    double[] rest = directions[i];
    System.arraycopy(rows.normal(active[i]), 0, rest, 0, m);
    Arrays.fill(factors[i], 0);
    for (int pass = 0; pass < 2; pass++) { // The second pass removes what cancellation left.
      for (int k = 0; k < i; k++) {
        double along = Doubles.dot(rest, directions[k]);
        factors[i][k] += along;
        for (int c = 0; c < m; c++) {
          rest[c] -= along * directions[k][c];
        }
      }
    }
    double height = Math.sqrt(Doubles.dot(rest, rest));
    if (i == m || height < DEPENDENT) {
      return 0;
    }
    for (int c = 0; c < m; c++) {
      rest[c] /= height;
    }
    factors[i][i] = height;
    return height;
  }
}
