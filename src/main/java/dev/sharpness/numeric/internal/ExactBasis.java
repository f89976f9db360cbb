package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The inverse of m independent integer rows, kept without fractions (Edmonds' pivoting): row k
 * times column i is the determinant if k = i, and zero otherwise. It starts as the identity, and
 * rows are exchanged one at a time.
 */
public final class ExactBasis {
  /** The label of a position that holds none of the caller's rows. */
  public static final int NONE = -1;

  private final BigInteger[][] columns;
  private final int[] labels;
  private BigInteger determinant = BigInteger.ONE;

  /** Starts from the unit rows of R^dimension. */
  public ExactBasis(int dimension) {
    Budget.checkMemory(8.0 * dimension * dimension);
    columns = new BigInteger[dimension][dimension];
    labels = new int[dimension];
    Arrays.fill(labels, NONE);
    for (int i = 0; i < dimension; i++) {
      Arrays.fill(columns[i], BigInteger.ZERO);
      columns[i][i] = BigInteger.ONE;
    }
  }

  /** Returns a basis that holds as many of the chosen rows' normals as are independent. */
  public static ExactBasis of(int dimension, List<IntegerVector> rows, int[] chosen) {
    ExactBasis basis = new ExactBasis(dimension);
    int rank = 0;
    for (int k = 0; k < chosen.length && rank < dimension; k++) {
      rank += basis.add(chosen[k], rows.get(chosen[k]).entries()) ? 1 : 0;
    }
    return basis;
  }

  /** Puts a row in a free position, and returns false if it depends on those already in. */
  public boolean add(int label, BigInteger[] row) {
    for (int i = 0; i < columns.length; i++) {
      if (labels[i] == NONE && Integers.dot(columns[i], row).signum() != 0) {
        exchange(i, label, coordinates(row));
        return true;
      }
    }
    return false;
  }

  /** Returns the weights, times the determinant, that combine the basis rows into {@code row}. */
  public BigInteger[] coordinates(BigInteger[] row) {
    BigInteger[] weights = new BigInteger[columns.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Integers.dot(columns[i], row);
    }
    return weights;
  }

  /** Replaces the row at {@code position} by the one with these {@link #coordinates}. */
  public void exchange(int position, int label, BigInteger[] weights) {
    Budget budget = Budget.current();
    BigInteger pivot = weights[position].abs();
    if (weights[position].signum() < 0) {
      columns[position] = Integers.negate(columns[position]);
    }
    for (int k = 0; k < columns.length; k++) {
      if (k != position && (weights[k].signum() != 0 || !pivot.equals(determinant))) {
        columns[k] = eliminate(columns[k], pivot, weights[k], columns[position]);
        if (k == 0 || pivot.bitLength() > Short.MAX_VALUE) {
          budget.check();
        }
      }
    }
    determinant = pivot;
    labels[position] = label;
  }

  private BigInteger[] eliminate(
      BigInteger[] column, BigInteger pivot, BigInteger weight, BigInteger[] pivotColumn) {
    BigInteger[] result = new BigInteger[column.length];
    for (int i = 0; i < result.length; i++) {
      BigInteger entry = pivot.multiply(column[i]).subtract(weight.multiply(pivotColumn[i]));
      result[i] = entry.signum() == 0 ? entry : entry.divide(determinant);
    }
    return result;
  }

  /** Replaces the row at {@code position} by its opposite, which carries no label. */
  public void flip(int position) {
    columns[position] = Integers.negate(columns[position]);
    labels[position] = NONE;
  }

  /** Returns the label of the row at {@code position}, or {@link #NONE}. */
  public int label(int position) {
    return labels[position];
  }

  /** Returns the labels of the caller's rows that are in the basis, in ascending order. */
  public int[] labels() {
    return Arrays.stream(labels).filter(label -> label != NONE).sorted().toArray();
  }

  /** Returns the vector that is orthogonal to every basis row but the one at {@code position}. */
  public BigInteger[] column(int position) {
    return columns[position];
  }

  /** Returns a basis of the directions orthogonal to the caller's rows, each in lowest terms. */
  public List<BigInteger[]> kernel() {
    return IntStream.range(0, labels.length)
        .filter(i -> labels[i] == NONE)
        .mapToObj(i -> Integers.primitive(columns[i]))
        .toList();
  }

  /** Returns the absolute determinant of the basis rows. */
  public BigInteger determinant() {
    return determinant;
  }

  /** Returns, times the determinant, the x with (row at position i)·x = values[i] for all i. */
  public BigInteger[] solve(BigInteger[] values) {
    BigInteger[] x = new BigInteger[columns.length];
    Arrays.fill(x, BigInteger.ZERO);
    for (int i = 0; i < columns.length; i++) {
      for (int k = 0; k < x.length && values[i].signum() != 0; k++) {
        x[k] = x[k].add(values[i].multiply(columns[i][k]));
      }
    }
    return x;
  }

  /** Returns the point where the labelled rows are tight, and the other positions' rows are 0. */
  public IntegerVector corner(List<IntegerVector> rows) {
    BigInteger[] offsets = new BigInteger[labels.length];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = labels[i] == NONE ? BigInteger.ZERO : rows.get(labels[i]).last().negate();
    }
    return IntegerVector.of(solve(offsets), determinant);
  }
}
