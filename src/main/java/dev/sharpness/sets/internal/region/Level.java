package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;

/**
 * A shrinkage Δ in local units, which may be known only to lie between two numbers.
 *
 * @param low Δ is at least this
 * @param high Δ is at most this, up to one rounding
 * @param exact the same as {@code high}, exactly
 */
public record Level(double low, double high, Rational exact) {
  /** Returns the shrinkage that is exactly this. */
  public static Level of(Rational delta) {
    return new Level(delta.toDouble(), delta.toDouble(), delta);
  }

  /** Returns a shrinkage between two numbers. */
  public static Level between(double low, double high) {
    return new Level(low, high, Rational.ofBinary(high));
  }
}
