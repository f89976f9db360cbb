package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.DoubleInverse;
import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.numeric.internal.SpectralNorm;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A small floating-point matrix W, with the sizes that bound the errors of its products. */
final class LinearMap {
  /** Brings a spectral norm within a few percent, which is all that a Lipschitz bound needs. */
  private static final int TIGHTENINGS = 4;

  private final double[][] rows;
  private final double[][] columns;
  private volatile @Nullable LinearMap inverse;

  LinearMap(double[][] rows) {
    this.rows = rows;
    columns = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
  }

  double[] row(int index) {
    return rows[index];
  }

  double[] column(int index) {
    return columns[index];
  }

  /** Returns the relative error bound of a product with W or its transpose. */
  double rounding() {
    return Rounding.ofSum(Math.max(rows.length, columns.length));
  }

  /** Returns Wz. */
  double[] times(double[] z) {
    return products(rows, z);
  }

  /** Returns Wᵀy. */
  double[] transposeTimes(double[] y) {
    return products(columns, y);
  }

  private static double[] products(double[][] vectors, double[] x) {
    double[] result = new double[vectors.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Doubles.dot(vectors[i], x);
    }
    return result;
  }

  /** Returns |W|·|z|. */
  double[] sizes(double[] z) {
    double[] result = new double[rows.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Rounding.size(rows[i], z);
    }
    return result;
  }

  /** Returns where direction·z is largest subject to ‖Wz + shift‖ ≤ 1, if W is invertible. */
  Optional<double[]> maximizer(Norm norm, double[] shift, double[] direction) {
    if (rows.length != columns.length) {
      return Optional.empty();
    }
    LinearMap back = inverse();
    double[] onSphere = NormBall.of(norm).extremeOnSphere(back.transposeTimes(direction));
    return Optional.of(back.times(Doubles.plus(onSphere, -1, shift)))
        .filter(z -> Double.isFinite(Doubles.dot(z, z)));
  }

  private LinearMap inverse() {
    LinearMap known = inverse;
    if (known == null) {
      DoubleInverse solver = new DoubleInverse(rows.length);
      solver.invert(new DoubleRows(rows.length, rows), IntStream.range(0, rows.length).toArray());
      known = new LinearMap(solver.rows());
      inverse = known;
    }
    return known;
  }

  /** Returns WᵀW. */
  double[][] gram() {
    return Arrays.stream(columns).map(this::transposeTimes).toArray(double[][]::new);
  }

  /** Returns whether W only scales and permutes coordinates. */
  boolean isAligned() {
    return Stream.of(rows, columns)
        .flatMap(Arrays::stream)
        .allMatch(line -> Arrays.stream(line).filter(entry -> entry != 0).count() <= 1);
  }

  /** Returns a bound on ‖Wv‖ in one norm over the unit ball of another; tight if W is aligned. */
  double stretch(Norm from, Norm to) {
    double[] reaches =
        Arrays.stream(rows).mapToDouble(row -> NormBall.of(from.dual()).lengthAbove(row)).toArray();
    if (!isAligned()) {
      double byRows = NormBall.of(to).lengthAbove(reaches);
      return to.p() < 2 || rows.length != columns.length
          ? byRows
          : Math.min(byRows, spectralStretch(from));
    }
    double holder = 1 / to.p() - 1 / from.p();
    return NormBall.of(holder > 0 ? Norm.of(1 / holder) : Norm.INFINITY).lengthAbove(reaches);
  }

  private double spectralStretch(Norm from) {
    SpectralNorm spectral = new SpectralNorm(rows.length);
    spectral.load(rows);
    for (int step = 0; step < TIGHTENINGS; step++) {
      spectral.tighten();
    }
    return Math.nextUp(spectral.upper() * from.euclideanConstant(rows.length).upper());
  }
}
