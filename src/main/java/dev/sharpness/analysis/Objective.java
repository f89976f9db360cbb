package dev.sharpness.analysis;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;

/**
 * A linear function, coefficients·x + constant, that is to be made as small or as large as a set
 * allows.
 *
 * @param maximized whether more is better
 * @param coefficients one for each coordinate
 * @param constant the value at the origin, which moves the optimum and no price
 * @param name what the user calls it, or the empty string
 */
public record Objective(
    boolean maximized, RationalVector coefficients, Rational constant, String name) {
  /** Returns the objective of the least costs·x. */
  public static Objective minimize(RationalVector costs) {
    return new Objective(false, costs, Rational.ZERO, "");
  }

  /** Returns the objective of the greatest gains·x. */
  public static Objective maximize(RationalVector gains) {
    return new Objective(true, gains, Rational.ZERO, "");
  }
}
