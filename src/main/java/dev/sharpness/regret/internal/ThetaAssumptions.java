package dev.sharpness.regret.internal;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.regret.Problem;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The paper's assumptions on Θ: its rows are independent, and no longer than S. */
public final class ThetaAssumptions {
  /** A row may exceed S by this part, as when S is its length in floating point. */
  private static final double ROUNDING = 1e-14;

  private ThetaAssumptions() {}

  /** Throws {@link OutsideTheoryException} if the problem has a Θ that breaks one of them. */
  public static void check(Problem problem) {
    problem.theta().ifPresent(theta -> check(theta, problem.rowBound()));
  }

  private static void check(List<RationalVector> theta, double rowBound) {
    RationalVector longest = Collections.max(theta, Comparator.comparing(row -> row.dot(row)));
    double length = Norm.EUCLIDEAN.length(longest).lower();
    if (length > rowBound * (1 + ROUNDING)) {
      throw new OutsideTheoryException(
          OutsideTheoryException.Reason.ASSUMPTION,
          "Assumption 1 (bounded rows) fails: row "
              + (theta.indexOf(longest) + 1)
              + " of theta is longer than S = "
              + Doubles.shortest(rowBound)
              + "; raise S to "
              + Numerals.of(length, RoundingMode.CEILING)
              + " or more");
    }
    int[] independent = Matrices.independentRows(longest.dimension(), theta);
    if (independent.length < theta.size()) {
      int dependent = 0;
      while (dependent < independent.length && independent[dependent] == dependent) {
        dependent++;
      }
      throw new OutsideTheoryException(
          OutsideTheoryException.Reason.ASSUMPTION,
          "the assumption that theta has full rank fails: its rank is "
              + independent.length
              + ", not "
              + theta.size()
              + ", as row "
              + (dependent + 1)
              + " is a combination of the rows before it; drop that response, and state its"
              + " limits through the others");
    }
  }
}
