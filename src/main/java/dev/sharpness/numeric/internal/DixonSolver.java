package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Dixon's method for Ax = b: invert A modulo a prime, find x's digits in that base one by one in
 * machine words, and recover the fractions from them. The result is checked before it is returned.
 */
final class DixonSolver {
  /** Numbers of this many bits can be multiplied, and 2048 such products added, in a long. */
  private static final int WORD_BITS = 26;

  private static final int MOST_ROWS = 2048;
  private static final long PRIME = 67_108_859;
  private static final BigInteger BASE = BigInteger.valueOf(PRIME);

  private final BigInteger[][] matrix;
  private final int m;

  /** Entry (i, k) is Σ limbs[i][l][k]·2^(l·WORD_BITS). */
  private final long[][][] limbs;

  private final long[][] inverse;

  private DixonSolver(BigInteger[][] matrix) {
    this.matrix = matrix;
    m = matrix.length;
    limbs = new long[m][][];
    inverse = new long[m][2 * m];
    for (int i = 0; i < m; i++) {
      int bits =
          Arrays.stream(matrix[i]).mapToInt(entry -> entry.abs().bitLength()).max().orElse(0);
      limbs[i] = new long[bits / WORD_BITS + 1][m];
      for (int k = 0; k < m; k++) {
        BigInteger size = matrix[i][k].abs();
        for (int l = 0; l < limbs[i].length; l++) {
          long limb = size.shiftRight(l * WORD_BITS).longValue() & ((1L << WORD_BITS) - 1);
          limbs[i][l][k] = matrix[i][k].signum() * limb;
        }
        inverse[i][k] = matrix[i][k].mod(BASE).longValue();
      }
      inverse[i][m + i] = 1;
    }
  }

  /** Returns the solution, or nothing if the matrix is singular modulo the prime. */
  static Optional<IntegerVector> solve(BigInteger[][] matrix, BigInteger[] values) {
    if (matrix.length > MOST_ROWS) {
      return Optional.empty();
    }
    DixonSolver solver = new DixonSolver(matrix);
    return solver.invert() ? Optional.of(solver.lift(values)) : Optional.empty();
  }

  private boolean invert() {
    for (int c = 0; c < m; c++) {
      Budget.current().check();
      int pivot = c;
      while (pivot < m && inverse[pivot][c] == 0) {
        pivot++;
      }
      if (pivot == m) {
        return false;
      }
      long[] row = inverse[pivot];
      inverse[pivot] = inverse[c];
      inverse[c] = row;
      long reciprocal = BigInteger.valueOf(row[c]).modInverse(BASE).longValue();
      Arrays.setAll(row, k -> row[k] * reciprocal % PRIME);
      for (int i = 0; i < m; i++) {
        long factor = PRIME - inverse[i][c];
        for (int k = c; k < 2 * m && i != c && factor != PRIME; k++) {
          inverse[i][k] = (inverse[i][k] + factor * row[k]) % PRIME;
        }
      }
    }
    Arrays.setAll(inverse, i -> Arrays.copyOfRange(inverse[i], m, 2 * m));
    return true;
  }

  private IntegerVector lift(BigInteger[] values) {
    BigInteger[] residual = values.clone();
    BigInteger[] x = new BigInteger[m];
    Arrays.fill(x, BigInteger.ZERO);
    BigInteger modulus = BigInteger.ONE;
    long[] reduced = new long[m];
    long[] digits = new long[m];
    for (int count = 1, nextTry = 4; ; count++) {
      Budget.current().check();
      Arrays.setAll(reduced, i -> residual[i].mod(BASE).longValue());
      Arrays.setAll(digits, k -> dot(inverse[k], reduced) % PRIME);
      for (int i = 0; i < m; i++) {
        BigInteger product = BigInteger.ZERO;
        for (int l = limbs[i].length - 1; l >= 0; l--) {
          product = product.shiftLeft(WORD_BITS).add(BigInteger.valueOf(dot(limbs[i][l], digits)));
        }
        residual[i] = residual[i].subtract(product).divide(BASE);
        x[i] = x[i].add(modulus.multiply(BigInteger.valueOf(digits[i])));
      }
      modulus = modulus.multiply(BASE);
      if (count == nextTry) {
        nextTry += nextTry / 3;
        Optional<IntegerVector> guess =
            fractions(x, modulus).filter(point -> solves(point, values));
        if (guess.isPresent()) {
          return guess.get();
        }
      }
    }
  }

  private static long dot(long[] a, long[] b) {
    long sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Looks for small fractions with one denominator that are congruent to the residues. */
  private static Optional<IntegerVector> fractions(BigInteger[] residues, BigInteger modulus) {
    int half = modulus.bitLength() / 2 - 2;
    BigInteger denominator = BigInteger.ONE;
    for (BigInteger residue : residues) {
      BigInteger numerator = nearZero(residue.multiply(denominator), modulus).abs();
      denominator = denominator.multiply(denominatorOf(numerator, modulus, half));
      if (denominator.bitLength() > half) {
        return Optional.empty();
      }
    }
    BigInteger common = denominator;
    BigInteger[] numerators = new BigInteger[residues.length];
    Arrays.setAll(numerators, k -> nearZero(residues[k].multiply(common), modulus));
    return Optional.of(IntegerVector.of(numerators, common));
  }

  private static BigInteger nearZero(BigInteger number, BigInteger modulus) {
    BigInteger rest = number.mod(modulus);
    return rest.shiftLeft(1).compareTo(modulus) > 0 ? rest.subtract(modulus) : rest;
  }

  /** Euclid's algorithm, stopped halfway. */
  private static BigInteger denominatorOf(BigInteger residue, BigInteger modulus, int bits) {
    BigInteger[] remainders = {modulus, residue};
    BigInteger[] factors = {BigInteger.ZERO, BigInteger.ONE};
    while (remainders[1].bitLength() > bits) {
      BigInteger[] division = remainders[0].divideAndRemainder(remainders[1]);
      remainders = new BigInteger[] {remainders[1], division[1]};
      factors = new BigInteger[] {factors[1], factors[0].add(division[0].multiply(factors[1]))};
    }
    return factors[1];
  }

  private boolean solves(IntegerVector point, BigInteger[] values) {
    return IntStream.range(0, m)
        .allMatch(
            i -> Integers.dot(matrix[i], point.entries()).equals(values[i].multiply(point.last())));
  }
}
