package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Solves square integer systems exactly: small ones by pivoting, large ones by lifting. */
public final class LinearSystems {
  /** From this size on, lifting is faster than pivoting. */
  public static final int LARGE = 14;

  private LinearSystems() {}

  /** Returns the point x with matrix·x = values, or nothing if the matrix is singular. */
  public static Optional<IntegerVector> solve(BigInteger[][] matrix, BigInteger[] values) {
    int m = values.length;
    Optional<IntegerVector> lifted =
        m >= LARGE ? DixonSolver.of(matrix).map(solver -> solver.solve(values)) : Optional.empty();
    if (lifted.isPresent()) {
      return lifted;
    }
    ExactBasis basis = new ExactBasis(m);
    for (int i = 0; i < m; i++) {
      if (!basis.add(i, matrix[i])) {
        return Optional.empty();
      }
    }
    BigInteger[] byPosition = new BigInteger[m];
    Arrays.setAll(byPosition, i -> values[basis.label(i)]);
    return Optional.of(IntegerVector.of(basis.solve(byPosition), basis.determinant()));
  }

  /** Returns the point where m chosen rows are tight, or nothing if they are dependent. */
  public static Optional<IntegerVector> corner(List<IntegerVector> rows, int[] chosen) {
    return solve(
        Arrays.stream(chosen).mapToObj(j -> rows.get(j).head()).toArray(BigInteger[][]::new),
        Arrays.stream(chosen)
            .mapToObj(j -> rows.get(j).last().negate())
            .toArray(BigInteger[]::new));
  }
}
