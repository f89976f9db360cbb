package dev.sharpness.bandit;

import dev.sharpness.bandit.internal.certify.CertifiedStep;
import dev.sharpness.bandit.internal.certify.LogAudit;
import dev.sharpness.bandit.internal.certify.Move;
import dev.sharpness.bandit.internal.step.ConfidenceRegion;
import dev.sharpness.bandit.internal.step.OptimisticStep;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.sets.OutsideTheoryException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/**
 * What the certified learner plays after a log of rounds, which is its only state. The same problem
 * and log give the same answer.
 *
 * @param rounds the number of rounds in the log
 * @param action the action to play: short decimals, which are safe as they stand
 * @param margin w(x): each coordinate of the true response is within this of its estimate
 * @param certificate what the rounds of the log have lost at most, with probability 1 − δ
 */
public record NextAction(long rounds, RationalVector action, double margin, double certificate) {
  /** An action is rounded to no fewer digits than this, as in its largest coordinate. */
  private static final int FEWEST_DIGITS = 6;

  private static final int MOST_DIGITS = 15;

  /** The fit multiplies squares, which overflow beyond this size. */
  private static final double LARGEST = 1e60;

  /**
   * Returns the next action. The problem's Θ, horizon and learner are not read.
   *
   * @param log a row for each round so far, in their order: the d coordinates of the action that
   *     was played, and then the n of the response
   * @throws OutsideTheoryException if an assumption that does not involve Θ fails, or with the
   *     evidence if the log contradicts the stated noise or S. With true statements, that happens
   *     with probability at most δ over all the calls of a run.
   * @throws IllegalArgumentException unless each row is d + n numbers, of sizes up to 1e60
   */
  public static NextAction after(Problem problem, List<double[]> log) {
    int d = problem.actionDimension();
    int round = 0;
    for (double[] row : log) {
      round++;
      if (row.length != d + problem.responseDimension()
          || !Arrays.stream(row).allMatch(value -> Math.abs(value) <= LARGEST)) {
        throw new IllegalArgumentException(
            "expected %s numbers of sizes up to 1e60 in round %s of the log, found %s"
                .formatted(d + problem.responseDimension(), round, Arrays.toString(row)));
      }
    }
    ProblemConstants constants = ProblemConstants.of(problem);
    ConfidenceRegion confidence = LogAudit.confidence(problem, List.copyOf(log));
    CertifiedStep step =
        new CertifiedStep(
            problem,
            constants,
            new OptimisticStep(problem, constants),
            LearnerState.explorer(constants, log.size()));
    Move move = shortened(step.next(confidence, log.size()), step, confidence);
    double certificate = 0;
    for (double[] row : log) {
      double[] action = Arrays.copyOf(row, d);
      certificate += step.loss().of(confidence, action, confidence.width(action));
    }
    return new NextAction(log.size(), RationalVector.of(move.action()), move.width(), certificate);
  }

  /** Returns the move in the fewest digits that leave it safe, and passing if it was. */
  private static Move shortened(Move move, CertifiedStep step, ConfidenceRegion confidence) {
    BigDecimal largest = new BigDecimal(Doubles.maxAbs(move.action()));
    int whole = largest.precision() - largest.scale();
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
      int decimals = digits - whole;
      double[] rounded =
          Arrays.stream(move.action())
              .map(x -> new BigDecimal(x).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue())
              .toArray();
      Move shorter = step.assess(confidence, rounded);
      if (shorter != null && (shorter.gap() == 0 || move.gap() != 0)) {
        return shorter;
      }
    }
    return move;
  }
}
