package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Rounding;
import java.util.function.Supplier;

/**
 * What a constraint φ ≤ 0 says about a point.
 *
 * @param excess a number that φ is not above there, rounding included
 * @param cut gives the tangent of φ there: normal·z − offset ≤ φ(z)
 */
public record OracleAnswer(double excess, Supplier<Cut> cut) {
  /** A failed evaluation proves nothing, and must lose no comparison with a sound one. */
  public OracleAnswer {
    excess = Rounding.orInfinity(excess);
  }
}
