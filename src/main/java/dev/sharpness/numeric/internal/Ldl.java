package dev.sharpness.numeric.internal;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Symmetric Gaussian elimination, exactly and without fractions (Bareiss): T·Q·Tᵀ is the diagonal
 * of the pivots, so Q⁻¹ = Σ tᵢtᵢᵀ / pivotᵢ. It stops before the first pivot that is not positive,
 * which by Sylvester's criterion exists unless Q is positive definite.
 *
 * @param rows the rows tᵢ of T, which is unit lower triangular
 * @param pivots the positive pivots
 */
public record Ldl(List<RationalVector> rows, List<Rational> pivots) {
  /** Eliminates in a symmetric matrix. */
  public static Ldl of(List<RationalVector> symmetric) {
    int m = symmetric.size();
    BigInteger scale =
        symmetric.stream()
            .flatMap(row -> row.toList().stream())
            .map(Rational::denominator)
            .reduce(BigInteger.ONE, Integers::lcm);
    BigInteger[][] table = new BigInteger[m][2 * m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        table[i][j] = symmetric.get(i).get(j).times(Rational.of(scale)).numerator();
        table[i][m + j] = i == j ? BigInteger.ONE : BigInteger.ZERO;
      }
    }
    List<RationalVector> rows = new ArrayList<>();
    List<Rational> pivots = new ArrayList<>();
    BigInteger minor = BigInteger.ONE;
    for (int k = 0; k < m && table[k][k].signum() > 0; k++) {
      BigInteger[] row = table[k];
      BigInteger previous = minor;
      rows.add(RationalVector.generate(m, j -> Rational.of(row[m + j], previous)));
      pivots.add(Rational.of(row[k], previous.multiply(scale)));
      for (int i = k + 1; i < m; i++) {
        BigInteger[] other = table[i];
        for (int j = k + 1; j <= m + i; j++) {
          other[j] = other[j].multiply(row[k]).subtract(other[k].multiply(row[j])).divide(previous);
        }
      }
      minor = row[k];
    }
    return new Ldl(List.copyOf(rows), List.copyOf(pivots));
  }
}
