package dev.sharpness.sets.internal.condition;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.ExactBasis;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.polytope.Block;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rows among which K is sought, each as a unit vector and a length, the longest first. */
record Normals(int dimension, List<Normals.Row> rows) {
  /** The Mersenne prime 2⁶¹ − 1. */
  private static final long PRIME = (1L << 61) - 1;

  /**
   * One row.
   *
   * @param index its number in the polytope
   * @param exact its direction, in coprime integers
   * @param unit its direction, with length 1
   * @param length its length as given, in a unit that all rows share
   * @param residues {@code exact} modulo the prime
   */
  record Row(int index, BigInteger[] exact, double[] unit, double length, long[] residues) {
    static Row of(int index, RationalVector normal, double length) {
      BigInteger[] exact = Integers.primitive(IntegerVector.point(normal).head());
      double[] approximation =
          Arrays.copyOf(IntegerVector.direction(exact).approximation(), exact.length);
      long[] residues = new long[exact.length];
      Arrays.setAll(residues, k -> exact[k].mod(BigInteger.valueOf(PRIME)).longValue());

      return new Row(
          index,
          exact,
          Doubles.times(1 / Doubles.length(approximation), approximation),
          length,
          residues);
    }

    /** Returns the base-2 logarithm of the length of {@code exact}, or a little more. */
    double log2Length() {
      BigInteger square = Integers.dot(exact, exact);
      int bits = square.bitLength();
      return (bits + Math.log(Integers.scaled(square, -bits)) / Math.log(2)) / 2 + 1e-9;
    }
  }

  Normals {
    rows = rows.stream().sorted(Comparator.comparingDouble(row -> -row.length)).toList();
  }

  /**
   * Returns a power of four near the largest squared length of a facet's row. K does not depend on
   * a common scale, and with this one a length is out of range only if K is.
   */
  static Rational squaredUnit(Polytope polytope, List<Block> blocks) {
    int bits =
        blocks.stream()
            .flatMapToInt(block -> block.inWhole(block.geometry().facets()))
            .map(j -> Rationals.log2(Rationals.maxAbs(polytope.rows().get(j).normal())))
            .max()
            .orElse(0);
    return Rationals.powerOfTwo(2 * bits);
  }

  /** Returns a block's facets, of rows a and −a only the first. */
  static Normals of(Polytope polytope, Block block, Rational squaredUnit) {
    Set<RationalVector> seen = new HashSet<>();
    List<Row> rows = new ArrayList<>();
    int[] variables = block.variables();
    for (int j : block.inWhole(block.geometry().facets()).toArray()) {
      RationalVector whole = polytope.rows().get(j).normal();
      RationalVector normal =
          RationalVector.generate(variables.length, k -> whole.get(variables[k]));
      if (!seen.contains(normal.negate()) && seen.add(normal)) {
        double length =
            polytope.isHull()
                ? 1
                : Enclosure.sqrt(normal.dot(normal).dividedBy(squaredUnit)).value();
        rows.add(Row.of(j, normal, length));
      }
    }
    return new Normals(variables.length, rows);
  }

  /**
   * Returns true only if the first {@code count} chosen rows are independent. It is false for
   * independent rows only if a 61-bit prime divides all their minors.
   */
  boolean lookIndependent(int[] chosen, int count) {
    long[][] matrix = new long[count][];
    for (int i = 0; i < count; i++) {
      matrix[i] = rows.get(chosen[i]).residues.clone();
    }
    for (int i = 0; i < count; i++) {
      int column = 0;
      while (column < dimension && matrix[i][column] == 0) {
        column++;
      }
      if (column == dimension) {
        return false;
      }
      for (int later = i + 1; later < count; later++) {
        long factor = matrix[later][column];
        for (int k = 0; k < dimension && factor != 0; k++) {
          long entry = product(matrix[later][k], matrix[i][column]) - product(factor, matrix[i][k]);
          matrix[later][k] = entry < 0 ? entry + PRIME : entry;
        }
      }
    }
    return true;
  }

  private static long product(long a, long b) {
    long low = a * b;
    long sum = (low & PRIME) + ((low >>> 61) | (Math.multiplyHigh(a, b) << 3));
    return sum >= PRIME ? sum - PRIME : sum;
  }

  /** Returns the exact basis of the first {@code count} chosen rows, if they are independent. */
  Optional<ExactBasis> exactBasis(int[] chosen, int count) {
    ExactBasis basis = new ExactBasis(dimension);
    for (int i = 0; i < count; i++) {
      if (!basis.add(i, rows.get(chosen[i]).exact)) {
        return Optional.empty();
      }
    }
    return Optional.of(basis);
  }
}
