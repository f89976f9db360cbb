package dev.sharpness.numeric.internal;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Exact linear algebra on matrices that are lists of rows. */
public final class Matrices {
  private Matrices() {}

  /** Returns the identity matrix. */
  public static List<RationalVector> identity(int size) {
    return IntStream.range(0, size).mapToObj(i -> RationalVector.unit(size, i)).toList();
  }

  /** Returns a multiple of the identity matrix. */
  public static List<RationalVector> scalar(int size, Rational factor) {
    return identity(size).stream().map(row -> row.times(factor)).toList();
  }

  /** Returns the transpose of a matrix with at least one row. */
  public static List<RationalVector> transpose(List<RationalVector> matrix) {
    return IntStream.range(0, matrix.get(0).dimension())
        .mapToObj(k -> RationalVector.generate(matrix.size(), i -> matrix.get(i).get(k)))
        .toList();
  }

  /** Returns matrix·x. */
  public static RationalVector apply(List<RationalVector> matrix, RationalVector x) {
    return RationalVector.generate(matrix.size(), i -> matrix.get(i).dot(x));
  }

  /** Returns left·right. */
  public static List<RationalVector> multiply(
      List<RationalVector> left, List<RationalVector> right) {
    List<RationalVector> columns = transpose(right);
    return left.stream().map(row -> apply(columns, row)).toList();
  }

  /** Returns the indices of the rows that do not depend on the rows before them. */
  public static int[] independentRows(int dimension, List<RationalVector> rows) {
    return basis(dimension, rows).labels();
  }

  /** Returns a basis of the vectors of R^dimension that are orthogonal to every row. */
  public static List<RationalVector> nullSpace(int dimension, List<RationalVector> rows) {
    return basis(dimension, rows).kernel().stream()
        .map(direction -> IntegerVector.direction(direction).headVector())
        .toList();
  }

  /** Returns the inverse, or nothing if the matrix is singular or not square. */
  public static Optional<List<RationalVector>> inverse(List<RationalVector> matrix) {
    int m = matrix.get(0).dimension();
    ExactBasis basis = basis(m, matrix);
    if (matrix.size() != m || basis.labels().length < m) {
      return Optional.empty();
    }
    RationalVector[] columns = new RationalVector[m];
    for (int i = 0; i < m; i++) {
      BigInteger[] column = basis.column(i);
      BigInteger scale = IntegerVector.point(matrix.get(basis.label(i))).last();
      columns[basis.label(i)] =
          RationalVector.generate(
              m, k -> Rational.of(column[k].multiply(scale), basis.determinant()));
    }
    return Optional.of(transpose(List.of(columns)));
  }

  private static ExactBasis basis(int dimension, List<RationalVector> rows) {
    List<IntegerVector> scaled = rows.stream().map(IntegerVector::point).toList();
    return ExactBasis.of(dimension, scaled, IntStream.range(0, rows.size()).toArray());
  }
}
