package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;

/** The exact numbers from {@code lower} to {@code upper}: where one variable is known to lie. */
public record Span(Rational lower, Rational upper) {
  /** Returns the numbers within a radius of a centre. */
  public static Span about(Rational center, Rational radius) {
    return new Span(center.minus(radius), center.plus(radius));
  }

  Rational center() {
    return lower.plus(upper).times(Rational.of(1, 2));
  }

  /** Returns how far the span reaches from a number. */
  Rational reachFrom(Rational origin) {
    return upper.minus(origin).abs().max(lower.minus(origin).abs());
  }

  Rational radius() {
    return reachFrom(center());
  }

  Span times(Rational factor) {
    return about(center().times(factor), radius().times(factor.abs()));
  }

  Span plus(Span other) {
    return new Span(lower.plus(other.lower), upper.plus(other.upper));
  }

  /** Returns the common part; if there is none, the gap, where the variable cannot be either. */
  Span meet(Span other) {
    Rational low = lower.max(other.lower);
    Rational high = upper.min(other.upper);
    return new Span(low.min(high), low.max(high));
  }

  /** Returns the fraction in the span with the smallest denominator, by continued fractions. */
  public Rational simplest() {
    if (lower.signum() <= 0) {
      return upper.signum() >= 0 ? Rational.ZERO : times(Rational.of(-1)).simplest().negate();
    }
    Rational whole = Rational.of(lower.numerator().divide(lower.denominator()));
    Rational next = whole.equals(lower) ? whole : whole.plus(Rational.ONE);
    if (next.compareTo(upper) <= 0) {
      return next;
    }
    Span rest =
        new Span(
            Rational.ONE.dividedBy(upper.minus(whole)), Rational.ONE.dividedBy(lower.minus(whole)));
    return whole.plus(Rational.ONE.dividedBy(rest.simplest()));
  }
}
