package dev.sharpness.sets.internal.depth;

import dev.sharpness.numeric.Rational;

/**
 * A shrinkage Δ in local units, which may be known only to lie between two numbers.
 *
 * @param low Δ is at least this
 * @param high Δ is at most this, up to one rounding
 * @param exact the same as {@code high}, exactly
 */
public record DeltaInterval(double low, double high, Rational exact) {
  /** Returns the shrinkage that is exactly this. */
  public static DeltaInterval of(Rational delta) {
    return new DeltaInterval(delta.toDouble(), delta.toDouble(), delta);
  }

  /** Returns a shrinkage between two numbers. */
  public static DeltaInterval between(double low, double high) {
    return new DeltaInterval(low, high, Rational.ofBinary(high));
  }
}
