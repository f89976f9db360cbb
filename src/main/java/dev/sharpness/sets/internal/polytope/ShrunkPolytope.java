package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.internal.core.ErrorSet;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The shrunk sets {Ax ≤ b − Δα} of a body. The supports α of the error set along the rows may be
 * irrational, so each shrunk set is held between an inner and an outer one, which coincide where α
 * is rational. The centre is a point of the inner set at H's lower bound.
 */
record ShrunkPolytope(
    Polyhedron body,
    List<RationalInterval> alpha,
    RationalVector center,
    RationalInterval maxShrinkage) {
  static ShrunkPolytope of(Polyhedron body, ErrorSet errors) {
    List<RationalInterval> alpha = body.margins(errors);
    if (alpha.stream().allMatch(margin -> margin.upper().signum() == 0)) {
      throw new IllegalArgumentException("the errors are all zero, so nothing is shrunk");
    }
    ChebyshevCenter largest = body.chebyshevCenter(errors);
    return new ShrunkPolytope(body, alpha, largest.point(), largest.radius());
  }

  boolean isExact() {
    return alpha.stream().allMatch(RationalInterval::isExact);
  }

  List<IntegerVector> innerRows(Rational delta) {
    return rows(delta, RationalInterval::upper);
  }

  List<IntegerVector> outerRows(Rational delta) {
    return rows(delta, RationalInterval::lower);
  }

  private List<IntegerVector> rows(Rational delta, Function<RationalInterval, Rational> end) {
    List<IntegerVector> shrunk = new ArrayList<>(alpha.size());
    for (int j = 0; j < alpha.size(); j++) {
      Rational weight = end.apply(alpha.get(j));
      BigInteger scale = delta.denominator().multiply(weight.denominator());
      BigInteger[] row = body.rows().get(j).entries().clone();
      Arrays.setAll(row, k -> row[k].multiply(scale));
      row[row.length - 1] = row[row.length - 1].add(delta.numerator().multiply(weight.numerator()));
      shrunk.add(new IntegerVector(row));
    }
    return shrunk;
  }

  /** Returns upper bounds on α at the scale of the body's floating-point rows. */
  double[] localAlpha() {
    double[] local = new double[alpha.size()];
    for (int j = 0; j < local.length; j++) {
      Rational upper = alpha.get(j).upper();
      int exponent = -body.frame().rowExponents()[j];
      local[j] = Math.nextUp(Integers.quotient(upper.numerator(), upper.denominator(), exponent));
    }
    return local;
  }
}
