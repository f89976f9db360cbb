package dev.sharpness.numeric.internal.solve;

import dev.sharpness.numeric.internal.Doubles;
import java.util.Arrays;

/**
 * The point nearest to a source among those that meet some rows a·x ≤ b, which arrive one at a
 * time: the dual active-set method of Goldfarb and Idnani (1983), on a QR factorisation of the
 * active normals. It reuses its arrays, so each thread needs its own.
 */
public final class ActiveSetProjection {
  /** A unit normal this close to the span of the active ones counts as lying in it. */
  private static final double DEPENDENT = 1e-14;

  private final int size;
  private final double[] point;

  /** The active rows, then the one that is entering, then spare ones or null. */
  private final Row[] rows;

  /** Orthonormal: active normal i is Σₖ rows[i].factors[k]·basis[k], over k ≤ i. */
  private final double[][] basis;

  private final double[] rates;
  private int count;

  private static final class Row {
    final double[] factors;
    double[] normal;
    double offset;
    double multiplier;
    int label;

    Row(double[] normal) {
      this.normal = normal;
      factors = new double[normal.length + 1];
    }
  }

  /** Starts at the origin, with no rows. */
  public ActiveSetProjection(int dimension) {
    size = dimension;
    point = new double[size];
    rows = new Row[size + 1];
    basis = new double[size + 1][];
    rates = new double[size];
  }

  /** Forgets all rows, and starts at this source. */
  public void start(double[] source) {
    System.arraycopy(source, 0, point, 0, size);
    count = 0;
  }

  /** Returns the solution so far, in an array that the next step overwrites. */
  public double[] point() {
    return point;
  }

  /** Returns the labels of the rows that hold the point where it is. */
  public int[] activeRows() {
    int[] labels = new int[count];
    Arrays.setAll(labels, i -> rows[i].label);
    return labels;
  }

  /**
   * Takes in a violated row, and returns false if it conflicts with the active ones.
   *
   * @param normal of length about 1; it is kept, and nobody may change it
   */
  public boolean add(int label, double[] normal, double offset) {
    if (rows[count] == null) {
      rows[count] = new Row(normal);
      basis[count] = new double[size];
    }
    Row next = rows[count];
    next.label = label;
    next.normal = normal;
    next.offset = offset;
    next.multiplier = 0;
    while (true) {
      double[] across = orthogonalize(next);
      double height = count < size ? Doubles.length(across) : 0;
      double step =
          height > DEPENDENT
              ? Math.max(0, violation(next)) / (height * height)
              : Double.POSITIVE_INFINITY;
      System.arraycopy(next.factors, 0, rates, 0, count);
      backSubstitute(rates);
      int leaving = -1;
      for (int i = 0; i < count; i++) {
        if (rates[i] > 0 && rows[i].multiplier < step * rates[i]) {
          step = rows[i].multiplier / rates[i];
          leaving = i;
        }
      }
      if (!Double.isFinite(step)) {
        return false;
      }
      for (int i = 0; i < count; i++) {
        rows[i].multiplier = Math.max(0, rows[i].multiplier - step * rates[i]);
      }
      next.multiplier += step;
      Doubles.subtract(point, height > DEPENDENT ? step : 0, across);
      if (leaving < 0) {
        next.factors[count++] = height;
        double inverse = 1 / height;
        for (int j = 0; j < size; j++) {
          across[j] *= inverse;
        }
        return true;
      }
      drop(leaving);
    }
  }

  /** Puts the point back on the active rows: one step of iterative refinement. */
  public void refine() {
    for (int i = 0; i < count; i++) {
      double done = 0;
      for (int k = 0; k < i; k++) {
        done += rates[k] * rows[i].factors[k];
      }
      rates[i] = (violation(rows[i]) - done) / rows[i].factors[i];
    }
    for (int i = 0; i < count; i++) {
      Doubles.subtract(point, rates[i], basis[i]);
    }
  }

  /**
   * Returns the non-negative weights, refined once, under which the normals of the {@link
   * #activeRows} sum to source − point.
   */
  public double[] multipliers(double[] source) {
    double[] residual = Doubles.plus(source, -1, point);
    for (int i = 0; i < count; i++) {
      Doubles.subtract(residual, rows[i].multiplier, rows[i].normal);
    }
    double[] weights = new double[count];
    Arrays.setAll(weights, k -> Doubles.dot(basis[k], residual));
    backSubstitute(weights);
    Arrays.setAll(weights, i -> Math.max(0, rows[i].multiplier + weights[i]));
    return weights;
  }

  private double violation(Row row) {
    return Doubles.dot(row.normal, point) - row.offset;
  }

  /** Fills in the factors by Gram–Schmidt, twice over, and returns what is left of the normal. */
  private double[] orthogonalize(Row next) {
    double[] rest = basis[count];
    System.arraycopy(next.normal, 0, rest, 0, size);
    Arrays.fill(next.factors, 0);
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < count; k++) {
        double share = Doubles.dot(basis[k], rest);
        next.factors[k] += share;
        Doubles.subtract(rest, share, basis[k]);
      }
    }
    return rest;
  }

  /** Turns coordinates in the basis into the weights of the active normals. */
  private void backSubstitute(double[] weights) {
    for (int i = count - 1; i >= 0; i--) {
      double[] factors = rows[i].factors;
      weights[i] /= factors[i];
      for (int k = 0; k < i; k++) {
        weights[k] -= weights[i] * factors[k];
      }
    }
  }

  /** Removes an active row, and restores the triangle by Givens rotations. */
  private void drop(int index) {
    Row spare = rows[index];
    System.arraycopy(rows, index + 1, rows, index, count - index);
    rows[count--] = spare;
    for (int k = index; k < count; k++) {
      double[] factors = rows[k].factors;
      double radius = Math.sqrt(factors[k] * factors[k] + factors[k + 1] * factors[k + 1]);
      double cos = factors[k] / radius;
      double sin = factors[k + 1] / radius;
      for (int i = k; i < count; i++) {
        double[] column = rows[i].factors;
        double first = column[k];
        column[k] = cos * first + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * first;
      }
      Doubles.rotate(basis[k], basis[k + 1], 0, cos, sin);
    }
  }
}
