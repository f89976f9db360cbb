package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Dixon's method for Ax = b: invert A modulo a prime, find x's digits in that base one by one in
 * machine words, and recover the fractions from them. The result is checked before it is returned.
 */
public final class DixonSolver {
  /** Numbers of this many bits can be multiplied, and 2048 such products added, in a long. */
  private static final int WORD_BITS = 26;

  private static final int MOST_ROWS = 2047;
  private static final long PRIME = 67_108_859;
  private static final BigInteger BASE = BigInteger.valueOf(PRIME);

  private final BigInteger[][] matrix;
  private final int m;

  /** For each row the columns of its entries that are not zero. */
  private final int[][] support;

  /** Entry (i, support[i][k]) is Σ limbs[i][l][k]·PRIME^l. */
  private final long[][][] limbs;

  private final long[][] inverse;

  private DixonSolver(BigInteger[][] matrix, long[][] inverse) {
    this.matrix = matrix;
    this.inverse = inverse;
    m = matrix.length;
    support = new int[m][];
    limbs = new long[m][][];
    for (int i = 0; i < m; i++) {
      BigInteger[] row = matrix[i];
      support[i] = IntStream.range(0, m).filter(k -> row[k].signum() != 0).toArray();
      limbs[i] = digits(Arrays.stream(support[i]).mapToObj(k -> row[k]).toArray(BigInteger[]::new));
    }
  }

  /**
   * Returns, lowest first, the digits of numbers in the prime base, each with its number's sign.
   */
  private static long[][] digits(BigInteger[] numbers) {
    int bits = 0;
    for (BigInteger number : numbers) {
      bits = Math.max(bits, number.bitLength());
    }
    long[][] digits = new long[bits / (WORD_BITS - 1) + 1][numbers.length];
    for (int k = 0; k < numbers.length; k++) {
      BigInteger rest = numbers[k];
      int l = 0;
      for (; rest.bitLength() >= WORD_BITS; l++) {
        BigInteger[] division = rest.divideAndRemainder(BASE);
        digits[l][k] = division[1].longValue();
        rest = division[0];
      }
      digits[l][k] = rest.longValue();
    }
    return digits;
  }

  /** Returns a solver, or nothing if the matrix is singular modulo the prime. */
  public static Optional<DixonSolver> of(BigInteger[][] matrix) {
    int m = matrix.length;
    if (m > MOST_ROWS) {
      return Optional.empty();
    }
    long[][] residues = new long[m][m];
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < m; k++) {
        residues[i][k] = matrix[i][k].signum() == 0 ? 0 : matrix[i][k].mod(BASE).longValue();
      }
    }
    return invert(residues) ? Optional.of(new DixonSolver(matrix, residues)) : Optional.empty();
  }

  /** Returns the solver of the transposed matrix, which needs no inversion of its own. */
  public DixonSolver transposed() {
    BigInteger[][] turned = new BigInteger[m][m];
    long[][] turnedInverse = new long[m][m];
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < m; k++) {
        turned[k][i] = matrix[i][k];
        turnedInverse[k][i] = inverse[i][k];
      }
    }
    return new DixonSolver(turned, turnedInverse);
  }

  /** Gauss–Jordan elimination in place. An entry is reduced only when it is used as a factor. */
  private static boolean invert(long[][] rows) {
    int m = rows.length;
    int[] swaps = new int[m];
    for (int c = 0; c < m; c++) {
      Budget.current().check();
      int pivot = c;
      while (pivot < m && rows[pivot][c] % PRIME == 0) {
        pivot++;
      }
      if (pivot == m) {
        return false;
      }
      swaps[c] = pivot;
      long[] row = rows[pivot];
      rows[pivot] = rows[c];
      rows[c] = row;
      long reciprocal = BigInteger.valueOf(row[c]).modInverse(BASE).longValue();
      row[c] = 1;
      scale(row, reciprocal);
      for (int i = 0; i < m; i++) {
        if (i != c) {
          long factor = rows[i][c] % PRIME;
          rows[i][c] = 0;
          subtract(rows[i], factor, row);
        }
      }
    }
    for (long[] row : rows) {
      scale(row, 1);
      for (int c = m - 1; c >= 0; c--) {
        long kept = row[c];
        row[c] = row[swaps[c]];
        row[swaps[c]] = kept;
      }
    }
    return true;
  }

  private static void scale(long[] row, long factor) {
    for (int k = 0; k < row.length; k++) {
      row[k] = row[k] % PRIME * factor % PRIME;
    }
  }

  private static void subtract(long[] target, long factor, long[] row) {
    if (factor != 0) {
      for (int k = 0; k < target.length; k++) {
        target[k] -= factor * row[k];
      }
    }
  }

  /** Returns the point x with matrix·x = values. */
  public IntegerVector solve(BigInteger[] values) {
    long[][] given = digits(values);
    int depth = Arrays.stream(limbs).mapToInt(row -> row.length).max().orElse(0);
    // The residual, by its digits from the lowest on. They are not carried, so they outgrow a
    // digit.
    long[][] residual = new long[m][Math.max(depth, given.length) + 1];
    for (int i = 0; i < m; i++) {
      for (int l = 0; l < given.length; l++) {
        residual[i][l] = given[l][i];
      }
    }
    BigInteger[] x = new BigInteger[m];
    Arrays.fill(x, BigInteger.ZERO);
    BigInteger modulus = BigInteger.ONE;
    for (int pairs = 2, done = 0; ; done += pairs, pairs = Math.max(1, done / 3)) {
      BigInteger[] next = nextDigits(residual, pairs);
      for (int k = 0; k < m; k++) {
        x[k] = x[k].add(modulus.multiply(next[k]));
      }
      modulus = modulus.multiply(BASE.pow(2 * pairs));
      Optional<IntegerVector> guess = fractions(x, modulus).filter(point -> solves(point, values));
      if (guess.isPresent()) {
        return guess.get();
      }
    }
  }

  /** Returns the numbers that so many further pairs of x's digits make. */
  private BigInteger[] nextDigits(long[][] residual, int pairs) {
    BigInteger[] numbers = new BigInteger[m];
    if (pairs == 1) {
      Budget.current().check();
      long[] low = nextDigit(residual);
      long[] high = nextDigit(residual);
      Arrays.setAll(numbers, k -> BigInteger.valueOf(low[k] + PRIME * high[k]));
    } else {
      BigInteger[] low = nextDigits(residual, pairs / 2);
      BigInteger[] high = nextDigits(residual, pairs - pairs / 2);
      BigInteger shift = BASE.pow(pairs / 2 * 2);
      Arrays.setAll(numbers, k -> low[k].add(shift.multiply(high[k])));
    }
    return numbers;
  }

  private long[] nextDigit(long[][] residual) {
    long[] lowest = new long[m];
    for (int i = 0; i < m; i++) {
      lowest[i] = residual[i][0] % PRIME;
    }
    long[] digit = new long[m];
    for (int k = 0; k < m; k++) {
      digit[k] = dot(inverse[k], lowest) % PRIME;
    }
    for (int i = 0; i < m; i++) {
      removeDigit(residual[i], limbs[i], support[i], digit);
    }
    return digit;
  }

  /** Subtracts row·digit from a residual, which the prime then divides, and divides it. */
  private static void removeDigit(long[] residual, long[][] row, int[] columns, long[] digit) {
    for (int l = 0; l < row.length; l++) {
      long product = 0;
      for (int k = 0; k < columns.length; k++) {
        product += row[l][k] * digit[columns[k]];
      }
      residual[l] -= product % PRIME;
      residual[l + 1] -= product / PRIME;
    }
    residual[1] += residual[0] / PRIME;
    System.arraycopy(residual, 1, residual, 0, residual.length - 1);
    residual[residual.length - 1] = 0;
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
    BigInteger[] numerators = new BigInteger[residues.length];
    for (int k = 0; k < residues.length; k++) {
      numerators[k] = nearZero(residues[k].multiply(denominator), modulus);
      if (numerators[k].bitLength() > half) {
        BigInteger factor = denominatorOf(numerators[k].abs(), modulus, half);
        denominator = denominator.multiply(factor);
        if (denominator.bitLength() > half) {
          return Optional.empty();
        }
        for (int i = 0; i <= k; i++) {
          numerators[i] = nearZero(numerators[i].multiply(factor), modulus);
        }
      }
    }
    return Optional.of(IntegerVector.of(numerators, denominator));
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
