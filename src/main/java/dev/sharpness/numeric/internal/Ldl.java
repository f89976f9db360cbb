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
  /** A diagonal above this keeps what underflows far below the shift of the Cholesky test. */
  private static final double SMALLEST_DIAGONAL = 0x1p-500;

  /** Returns the order of the largest leading block that is positive definite. */
  public static int definiteOrder(List<RationalVector> symmetric) {
    return isClearlyDefinite(symmetric) ? symmetric.size() : of(symmetric).pivots().size();
  }

  /**
   * Returns true only for a positive definite matrix. Let A be the matrix in doubles, scaled by
   * powers of two to a diagonal near 1. If Cholesky's method runs through on A − cI, its factor has
   * LLᵀ = A − cI + E with |E| ≤ γ|L||Lᵀ| and γ ≈ (m + 1)u, so ‖E‖₂ ≤ γ·tr A / (1 − γ). Rounding the
   * entries and the shift adds about 2u·tr A. With c four times their sum, the least eigenvalue of
   * the exact matrix is positive.
   */
  private static boolean isClearlyDefinite(List<RationalVector> symmetric) {
    int m = symmetric.size();
    int[] halves = new int[m];
    double trace = 0;
    for (int i = 0; i < m; i++) {
      double diagonal = symmetric.get(i).get(i).toDouble();
      if (diagonal < SMALLEST_DIAGONAL || Double.isInfinite(diagonal)) {
        return false;
      }
      halves[i] = Math.getExponent(diagonal) >> 1;
      trace += Math.scalb(diagonal, -2 * halves[i]);
    }
    double shift = 2 * (m + 3) * Doubles.EPSILON * trace;
    double[][] factor = new double[m][m];
    for (int i = 0; i < m; i++) {
      Budget.current().check();
      for (int j = 0; j <= i; j++) {
        double entry = Math.scalb(symmetric.get(i).get(j).toDouble(), -halves[i] - halves[j]);
        double rest = i == j ? entry - shift : entry;
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
      if (!(factor[i][i] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Eliminates in a symmetric matrix, within the thread's {@link Budget}. */
  public static Ldl of(List<RationalVector> symmetric) {
    int m = symmetric.size();
    BigInteger scale = BigInteger.ONE;
    for (RationalVector row : symmetric) {
      for (Rational entry : row.toList()) {
        Budget.current().check();
        scale = Integers.lcm(scale, entry.denominator());
      }
    }
    BigInteger[][] table = new BigInteger[m][2 * m];
    for (int i = 0; i < m; i++) {
      Budget.current().check();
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
        Budget.current().check();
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
