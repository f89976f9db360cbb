package dev.sharpness.bandit.internal.certify;

import dev.sharpness.bandit.internal.step.ConfidenceRegion;
import dev.sharpness.bandit.internal.step.RidgeEstimator;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.internal.MixtureRadius;
import dev.sharpness.sets.OutsideTheoryException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits a log, and tests it against the stated noise and S. Each of the three tests can fail on a
 * true statement, at any length of the log, only on one event of probability δ/3; docs/next.md
 * states them. Rounding in the log is a bounded error on top of the noise.
 */
public final class LogAudit {
  private static final int TESTS = 3;

  /** Actions of fewer digits are set points, and not rounded. */
  private static final int ROUNDED_DIGITS = 3;

  /** The part of S·‖x‖ by which a response in single precision may be off. */
  private static final double SINGLE_PRECISION = 0x1p-22;

  /** The test of the scatter takes the best of so many Chernoff bounds, √2 apart. */
  private static final int TILTS = 32;

  private static final double FIRST_TILT = 0.9;

  private final Problem problem;
  private final int d;
  private final int n;
  private final MixtureRadius radius;

  /** log(1/α), for the probability α that one test of one response may fail. */
  private final double risk;

  private final Resolution actions;
  private final Resolution[] responses;
  private final RidgeEstimator estimator;
  private final LeastSquares fit;

  /** For each response: the least ridge objective. */
  private final double[] ridgeSquares;

  /** The sum of the squares of the errors that rounding may have put into it. */
  private final double[] rounding;

  /** The same without what the noise can dither, which is none of an action's rounding. */
  private final double[] undithered;

  private long rounds;
  private @Nullable String firstOutlier;

  private LogAudit(Problem problem, List<double[]> log) {
    this.problem = problem;
    d = problem.actionDimension();
    n = problem.responseDimension();
    radius = MixtureRadius.of(problem, problem.delta() / TESTS);
    risk = StrictMath.log((double) TESTS * n) - StrictMath.log(problem.delta());
    Resolution written = Resolution.of(log, 0, d);
    actions = written.digits() < ROUNDED_DIGITS ? Resolution.EXACT : written;
    Resolution all = Resolution.of(log, d, d + n);
    responses = new Resolution[n];
    for (int i = 0; i < n; i++) {
      Resolution own = Resolution.of(log, d + i, d + i + 1);
      responses[i] = own.digits() > 0 ? own : all.digits() > 0 ? all : actions;
    }
    estimator = new RidgeEstimator(n, d, problem.regularization(), problem.confidenceSet());
    fit = new LeastSquares(n, d, problem.regularization());
    ridgeSquares = new double[n];
    rounding = new double[n];
    undithered = new double[n];
  }

  /**
   * Returns the confidence set after a log, widened by the rounding that the noise does not cover.
   *
   * @throws OutsideTheoryException with the evidence, if the log contradicts the noise or S
   */
  public static ConfidenceRegion confidence(Problem problem, List<double[]> log) {
    LogAudit audit = new LogAudit(problem, log);
    log.forEach(audit::take);
    audit.test();
    double beta = MixtureRadius.of(problem, problem.delta()).beta(audit.estimator.logDeterminant());
    return audit.estimator.region(Math.sqrt(beta) + audit.bias());
  }

  /**
   * Returns how far rounding may have moved a row's estimate, in the norm of V. It does not average
   * out, as a settled learner plays nearly the same action, unless the response scatters by more.
   */
  private double bias() {
    double squares = 0;
    for (int i = 0; i < n; i++) {
      boolean dithered = fit.residualSquares(i) >= rounding[i];
      squares = Math.max(squares, dithered ? undithered[i] : rounding[i]);
    }
    return Math.sqrt(squares);
  }

  private void take(double[] row) {
    double[] action = Arrays.copyOf(row, d);
    double[] response = Arrays.copyOfRange(row, d, d + n);
    double squares = 0;
    for (double coordinate : action) {
      squares += square(actions.error(coordinate));
    }
    double ofAction =
        problem.rowBound() * (Math.sqrt(squares) + SINGLE_PRECISION * Doubles.length(action));
    double root = Math.sqrt(radius.beta(estimator.logDeterminant()));
    rounds++;
    double tail =
        problem.noise() * Math.sqrt(2 * (risk + StrictMath.log(2.0 * rounds * (rounds + 1))));
    estimator.observe(action, response);
    fit.observe(action, response);
    for (int i = 0; i < n; i++) {
      double error = ofAction + responses[i].error(response[i]);
      double residual = Math.abs(estimator.lastResidual(i));
      double allowed = Math.sqrt(square(tail + error) + square(root + Math.sqrt(rounding[i])));
      if (residual > allowed && firstOutlier == null) {
        firstOutlier =
            "in round %s, response %s is %s, %s times as far from its estimate as is plausible"
                .formatted(
                    rounds, i + 1, Numerals.of(response[i]), Numerals.of(residual / allowed));
      }
      ridgeSquares[i] += square(residual);
      rounding[i] += square(error);
      undithered[i] += square(Math.max(ofAction, error - problem.noise()));
    }
  }

  private void test() {
    String first = firstOutlier == null ? "" : "; " + firstOutlier;
    double s = problem.rowBound();
    double root = Math.sqrt(radius.beta(estimator.logDeterminant()));
    double ofNoise = square(problem.noise()) * (estimator.logDeterminant() + 2 * risk);
    for (int i = 0; i < n; i++) {
      double scatter = square(problem.noise() * Math.sqrt(chiSquare()) + Math.sqrt(rounding[i]));
      if (fit.residualSquares(i) > scatter + fit.ridge() * s * s) {
        throw contradiction(
            "noise = %s: over %s rounds, response %s scatters by %s around its best linear fit, and at most %s is plausible%s"
                .formatted(
                    Doubles.shortest(problem.noise()),
                    rounds,
                    i + 1,
                    perRound(fit.residualSquares(i)),
                    perRound(scatter),
                    first));
      }
      double widening = Math.sqrt(rounding[i]) * (2 * root + Math.sqrt(rounding[i]));
      double withinConfidence = ridgeSquares[i] + ofNoise + widening;
      if (fit.residualSquaresWithin(i, s) > Math.min(scatter, withinConfidence)) {
        throw contradiction(
            "S = %s or noise = %s: the best fit to response %s has a row of length %s, and none within S explains its %s"
                .formatted(
                    Doubles.shortest(s),
                    Doubles.shortest(problem.noise()),
                    i + 1,
                    Numerals.of(fit.length(i)),
                    rounds == 1 ? "one round" : rounds + " rounds"));
      }
    }
    if (firstOutlier != null) {
      throw contradiction("noise and S: " + firstOutlier);
    }
  }

  /** Returns what the sum of the squares of 1-subgaussian noise stays below, in all rounds. */
  private double chiSquare() {
    double least = Double.POSITIVE_INFINITY;
    double tilt = FIRST_TILT;
    for (int j = 0; j < TILTS; j++) {
      double exponent = 2 * (risk + StrictMath.log(TILTS)) - rounds * StrictMath.log1p(-tilt);
      least = Math.min(least, exponent / tilt);
      tilt /= Math.sqrt(2);
    }
    return least;
  }

  private String perRound(double squares) {
    return Numerals.of(Math.sqrt(squares / rounds));
  }

  private static double square(double value) {
    return value * value;
  }

  private static OutsideTheoryException contradiction(String evidence) {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.ASSUMPTION,
        "the log contradicts the stated "
            + evidence
            + ". No action can be promised safe: check the log, or state a larger bound");
  }
}
