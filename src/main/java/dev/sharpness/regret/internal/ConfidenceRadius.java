package dev.sharpness.regret.internal;

import dev.sharpness.regret.Problem;

/**
 * The radius √β of the confidence ellipsoids, from Theorem 2 of Abbasi-Yadkori, Pál and Szepesvári
 * (2011), with δ shared among the n rows.
 *
 * <p>The theorem has log det(V/ν) + 2·log(n/δ) under the root. Its usual simplification, d·log((1 +
 * tL²/ν)·n/δ), bounds that only for d ≥ 2, so for d = 1 the second term is kept whole.
 */
public record ConfidenceRadius(Problem problem, double actionNorm) {

  /** Returns √β_t after t observations. */
  public double after(long observations) {
    double nu = problem.regularization();
    double growth = 1 + actionNorm * actionNorm * observations / nu;
    int n = problem.responseDimension();
    int d = problem.actionDimension();
    double logarithms =
        d == 1
            ? StrictMath.log(growth) + 2 * StrictMath.log(n / problem.delta())
            : d * StrictMath.log(growth * n / problem.delta());
    return problem.noise() * Math.sqrt(logarithms) + Math.sqrt(nu) * problem.rowBound();
  }
}
