package dev.sharpness.regret.internal;

import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;

/**
 * The radius √β of the confidence ellipsoids, from Theorem 2 of Abbasi-Yadkori, Pál and Szepesvári
 * (2011), with δ shared among the n rows.
 */
public record ConfidenceRadius(Problem problem, double actionNorm) {
  /** Returns the radius for this problem. */
  public static ConfidenceRadius of(Problem problem, ProblemConstants constants) {
    return new ConfidenceRadius(problem, constants.actionNorm());
  }

  /** Returns √β_t after t observations. */
  public double after(long observations) {
    double nu = problem.regularization();
    double growth = 1 + actionNorm * actionNorm * observations / nu;
    double logarithm = StrictMath.log(growth * problem.responseDimension() / problem.delta());
    return problem.noise() * Math.sqrt(problem.actionDimension() * logarithm)
        + Math.sqrt(nu) * problem.rowBound();
  }
}
