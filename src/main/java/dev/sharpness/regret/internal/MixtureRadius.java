package dev.sharpness.regret.internal;

import dev.sharpness.regret.Problem;

/**
 * The radius of confidence ellipsoids that hold in all rounds at once, from a Gaussian mixture of
 * likelihood ratios; docs/certified.md derives it. It needs neither L nor a horizon.
 *
 * @param perLogDeterminant R²
 * @param initial β before the first round
 */
public record MixtureRadius(double perLogDeterminant, double initial) {
  /** Returns the radius at which the ellipsoids of all n rows fail with this probability. */
  public static MixtureRadius of(Problem problem, double probability) {
    double variance = problem.noise() * problem.noise();
    double prior = problem.regularization() * problem.rowBound() * problem.rowBound();
    double risk = StrictMath.log(problem.responseDimension()) - StrictMath.log(probability);
    return new MixtureRadius(variance, 2 * variance * risk + prior);
  }

  /** Returns β, the squared radius, for a Gram matrix V with this log det(V/ν). */
  public double beta(double logDeterminant) {
    return initial + perLogDeterminant * logDeterminant;
  }
}
