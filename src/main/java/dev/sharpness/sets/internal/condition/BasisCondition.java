package dev.sharpness.sets.internal.condition;

import dev.sharpness.numeric.internal.DoubleInverse;
import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.ExactBasis;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.numeric.internal.SpectralNorm;
import dev.sharpness.sets.internal.condition.Incumbents.Measure;
import dev.sharpness.sets.internal.condition.Incumbents.Scale;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Measures single bases. The condition number is ‖A‖·‖A⁻¹‖; the inverse comes from floating point
 * where its residual is small enough for the purpose, and from integers where it is not.
 */
final class BasisCondition {
  /** Rows whose unit versions have a larger condition number count as dependent. */
  static final double DEPENDENT = 1e12;

  /** An estimate above this is above {@link #DEPENDENT}, whatever rounding did to it. */
  static final double SURELY_DEPENDENT = 1e13;

  /** Enough squarings to bring a norm's bounds within a tie, even for equal singular values. */
  private static final int MOST_SQUARINGS = 36;

  /** Enough to bring them within a few percent. */
  private static final int FEW_SQUARINGS = 6;

  /** Up to this dimension an exact inverse takes milliseconds. */
  static final int EXACT_DIMENSION = 16;

  private final Normals normals;
  private final BasisSearch search;
  private final Incumbents incumbents;
  private final int m;
  private final DoubleRows units;
  private final DoubleInverse inverse;
  private final double[][] scaled;
  private final SpectralNorm norm;
  private final SpectralNorm inverseNorm;

  /** The inverse of the unit rows in hand, and the relative error that it leaves in a norm. */
  private double[][] unitInverse;

  private double error;

  BasisCondition(BasisSearch search, Incumbents incumbents) {
    this.search = search;
    this.incumbents = incumbents;
    normals = search.normals;
    m = normals.dimension();
    units = search.units;
    inverse = new DoubleInverse(m);
    unitInverse = inverse.rows();
    scaled = new double[m][m];
    norm = new SpectralNorm(m);
    inverseNorm = new SpectralNorm(m);
  }

  /** Returns whether rows that are dependent as far as floating point can see still count. */
  boolean countsAnyway(int[] chosen, int count) {
    if (search.exactIndependence) {
      return normals.lookIndependent(chosen, count)
          || normals.exactBasis(chosen, count).isPresent();
    }
    if (incumbents.nearlyDependent.isEmpty() && normals.lookIndependent(chosen, count)) {
      incumbents.nearlyDependent = rows(chosen, count);
    }
    return false;
  }

  private List<Normals.Row> rows(int[] chosen, int count) {
    return Arrays.stream(chosen, 0, count).mapToObj(normals.rows()::get).toList();
  }

  void evaluate(int[] chosen) {
    inverse.invert(units, chosen);
    // From the ∞-norm of rows with a 1-norm up to √m, to the 2-norm.
    error = 2.0 * m * inverse.defect(units, chosen);
    unitInverse = inverse.rows();
    double size = inverse.norm();
    if (!(size < SURELY_DEPENDENT * Math.sqrt(m)) && !countsAnyway(chosen, m)) {
      return;
    }
    if (!(error < 0.1 && size * m < DEPENDENT / 2) && !(invertExactly(chosen) && counts(chosen))) {
      return;
    }
    for (Scale scale : Scale.values()) {
      while (!measure(chosen, scale)) {
        invertExactly(chosen);
      }
    }
  }

  /**
   * Like {@link #evaluate}, but in many dimensions without the exact inverse, which would take
   * long. With ‖I − XA‖₂ ≤ δ &lt; 1, the norms of A⁻¹ and X differ by at most δ/(1 − δ) of the
   * latter.
   */
  void evaluateQuickly(int[] chosen) {
    if (m <= EXACT_DIMENSION) {
      evaluate(chosen);
      return;
    }
    inverse.invert(units, chosen);
    unitInverse = inverse.rows();
    double defect = frobeniusDefect(chosen);
    error = defect / (1 - defect);
    for (Scale scale : List.of(Scale.UNIT, Scale.GIVEN)) {
      load(chosen, scale);
      IntStream.range(0, FEW_SQUARINGS).forEach(i -> tighten());
      if (!(defect < 0.5) || (scale == Scale.UNIT && !(upper() <= DEPENDENT))) {
        return;
      }
      record(chosen, scale);
    }
  }

  /** Bounds ‖I − XA‖_F, with the rounding of the product and of the unit rows. */
  private double frobeniusDefect(int[] chosen) {
    double residuals = 0;
    double size = 0;
    for (int k = 0; k < m; k++) {
      double[] residual = new double[m];
      residual[k] = 1;
      for (int i = 0; i < m; i++) {
        Doubles.subtract(residual, unitInverse[k][i], units.normal(chosen[i]));
      }
      residuals += Doubles.dot(residual, residual);
      size += Doubles.dot(unitInverse[k], unitInverse[k]);
    }
    return (Math.sqrt(residuals) + Rounding.ofNorm(m) * (m + Math.sqrt(size * m)))
        * (1 + Rounding.ofSum(m * m));
  }

  private boolean counts(int[] chosen) {
    load(chosen, Scale.UNIT);
    for (int i = 0; i < MOST_SQUARINGS && upper() > DEPENDENT && lower() <= DEPENDENT; i++) {
      tighten();
    }
    return lower() <= DEPENDENT || countsAnyway(chosen, m);
  }

  /** Records the basis, or returns false if it may lead and the inverse is too rough to tell. */
  private boolean measure(int[] chosen, Scale scale) {
    load(chosen, scale);
    for (int i = 0; i < MOST_SQUARINGS && mayLead(scale) && !isSharp(); i++) {
      tighten();
    }
    if (error > BestBasis.TIE / 4 && mayLead(scale)) {
      return false;
    }
    record(chosen, scale);
    return true;
  }

  private void record(int[] chosen, Scale scale) {
    Supplier<List<Normals.Row>> rows = () -> rows(chosen, m);
    if (Double.isNaN(upper())) { // Beyond the range of doubles.
      incumbents.of(scale, Measure.CONDITION).offer(DEPENDENT, Double.POSITIVE_INFINITY, rows);
      return;
    }
    incumbents
        .of(scale, Measure.CONDITION)
        .offer(Math.min(lower(), Double.MAX_VALUE), upper(), rows);
    if (search.withFactors) {
      incumbents.of(scale, Measure.NORM).offer(norm.lower(), norm.upper(), rows);
      incumbents
          .of(scale, Measure.INVERSE_NORM)
          .offer(inverseNorm.lower() * (1 - error), inverseNorm.upper() * (1 + error), rows);
    }
  }

  private boolean mayLead(Scale scale) {
    double best = Math.max(incumbents.of(scale, Measure.CONDITION).lower(), search.floor(scale));
    return exceeds(upper(), best)
        || (search.withFactors
            && (exceeds(norm.upper(), incumbents.of(scale, Measure.NORM).lower())
                || exceeds(
                    inverseNorm.upper() * (1 + error),
                    incumbents.of(scale, Measure.INVERSE_NORM).lower())));
  }

  private static boolean exceeds(double value, double best) {
    return value > best * (1 + BestBasis.TIE);
  }

  private boolean isSharp() {
    return norm.upper() * inverseNorm.upper()
        < norm.lower() * inverseNorm.lower() * (1 + BestBasis.TIE / 100);
  }

  private double lower() {
    return norm.lower() * inverseNorm.lower() * (1 - error);
  }

  private double upper() {
    return norm.upper() * inverseNorm.upper() * (1 + error);
  }

  private void tighten() {
    norm.tighten();
    inverseNorm.tighten();
  }

  private void load(int[] chosen, Scale scale) {
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < m; k++) {
        scaled[i][k] = units.normal(chosen[i])[k] * length(chosen[i], scale);
      }
    }
    norm.load(scaled);
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < m; k++) {
        scaled[i][k] = unitInverse[k][i] / length(chosen[i], scale);
      }
    }
    inverseNorm.load(scaled);
  }

  private double length(int row, Scale scale) {
    return scale == Scale.UNIT ? 1 : normals.rows().get(row).length();
  }

  private boolean invertExactly(int[] chosen) {
    Optional<ExactBasis> exact = normals.exactBasis(chosen, m);
    if (exact.isEmpty()) {
      return false;
    }
    ExactBasis basis = exact.get();
    unitInverse = new double[m][m];
    for (int position = 0; position < m; position++) {
      int i = basis.label(position);
      BigInteger[] row = normals.rows().get(chosen[i]).exact();
      BigInteger square = Integers.dot(row, row);
      int half = square.bitLength() / 2;
      double length = Math.sqrt(Integers.scaled(square, -2 * half));
      for (int k = 0; k < m; k++) {
        unitInverse[k][i] =
            length * Integers.quotient(basis.column(position)[k], basis.determinant(), half);
      }
    }
    error = 0;
    return true;
  }
}
