package dev.sharpness.sets.internal.relaxation;

import dev.sharpness.numeric.internal.Doubles;
import java.util.Arrays;

/**
 * Floating-point matrices as arrays of rows. A matrix may have no rows, so its width is passed.
 * Each entry of a product is a plain sum of products, which {@code Rounding.ofSum} covers.
 */
final class Dense {
  private Dense() {}

  /** Returns a·b, where b has this width. */
  static double[][] product(double[][] a, double[][] b, int width) {
    return Arrays.stream(a).map(row -> combine(row, b, width)).toArray(double[][]::new);
  }

  /** Returns Σ weights[k]·rows[k]. Four rows at a time keep the vector units busy. */
  static double[] combine(double[] weights, double[][] rows, int width) {
    double[] sum = new double[width];
    int k = 0;
    for (; k + 3 < rows.length; k += 4) {
      addFour(sum, weights, rows, k);
    }
    for (; k < rows.length; k++) {
      Doubles.subtract(sum, -weights[k], rows[k]);
    }
    return sum;
  }

  private static void addFour(double[] sum, double[] weights, double[][] rows, int k) {
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
    double p = weights[k];
    double q = weights[k + 1];
    double r = weights[k + 2];
    double s = weights[k + 3];
    for (int j = 0; j < sum.length; j++) {
      sum[j] += p * a[j] + q * b[j];
    }
    for (int j = 0; j < sum.length; j++) {
      sum[j] += r * c[j] + s * d[j];
    }
  }

  static double[][] transpose(double[][] a, int width) {
    double[][] result = new double[width][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < width; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** Returns aᵀa. */
  static double[][] gram(double[][] a, int width) {
    return product(transpose(a, width), a, width);
  }

  /** Returns a + factor·b. */
  static double[][] plus(double[][] a, double factor, double[][] b) {
    double[][] sum = new double[a.length][];
    Arrays.setAll(sum, i -> Doubles.plus(a[i], factor, b[i]));
    return sum;
  }

  static double[][] times(double factor, double[][] a) {
    return Arrays.stream(a).map(row -> Doubles.times(factor, row)).toArray(double[][]::new);
  }

  /** Returns the nearest matrix without negative entries. */
  static double[][] positivePart(double[][] a) {
    return Arrays.stream(a)
        .map(row -> Arrays.stream(row).map(entry -> Math.max(0, entry)).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the Frobenius norm, which bounds the spectral norm of a and of |a|. */
  static double norm(double[][] a) {
    return Doubles.length(Arrays.stream(a).mapToDouble(Doubles::length).toArray());
  }

  /** Returns the rows of a, then those of b. */
  static double[][] stack(double[][] a, double[]... b) {
    double[][] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  /** Returns the entries of a, then those of b. */
  static double[] join(double[] a, double... b) {
    double[] both = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, both, a.length, b.length);
    return both;
  }

  /** Returns a homogeneous vector without its first entry, which is the constant. */
  static double[] tail(double[] a) {
    return Arrays.copyOfRange(a, 1, a.length);
  }
}
