package example;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;

/** Moves set points to where they stay safe although each actuator may be off by some error. */
public final class SafetyFilter {
  private final Polytope withMargin;
  private final double worstMove;

  /** Throws if no set point is safe under so large an error. */
  public SafetyFilter(Polytope safe, double error) {
    worstMove = SharpnessAnalysis.of(safe, Norm.INFINITY).at(error).distance().upper();
    withMargin = safe.shrink(Rational.of(error), Norm.INFINITY);
  }

  /** Returns the nearest set point that is safe under every error. */
  public RationalVector filter(RationalVector wanted) {
    return withMargin.project(wanted);
  }

  /** Returns how far the filter can move a set point that was safe without errors. */
  public double worstMove() {
    return worstMove;
  }
}
