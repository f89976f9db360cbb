package dev.sharpness.numeric.internal;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import java.math.BigInteger;

/** Two rationals with a number between them, for when doubles are too coarse to hold it. */
public record RationalInterval(Rational lower, Rational upper) {
  /** Keeps the error far below the 1e-9 that separates the last Δ from the maximum shrinkage. */
  private static final int ROOT_BITS = 80;

  /** Returns the bounds of a number that is known exactly. */
  public static RationalInterval exactly(Rational number) {
    return new RationalInterval(number, number);
  }

  /** Returns bounds on the square root, which are equal if it is rational. */
  public static RationalInterval sqrt(Rational square) {
    BigInteger product = square.numerator().multiply(square.denominator());
    int shift = Math.max(0, ROOT_BITS - product.bitLength() / 2);
    BigInteger scaled = product.shiftLeft(2 * shift);
    BigInteger root = scaled.sqrt();
    BigInteger denominator = square.denominator().shiftLeft(shift);
    Rational lower = Rational.of(root, denominator);
    return root.multiply(root).equals(scaled)
        ? exactly(lower)
        : new RationalInterval(lower, Rational.of(root.add(BigInteger.ONE), denominator));
  }

  /** Returns bounds on a positive number that are a hair wider, if that makes them much shorter. */
  public RationalInterval shortened() {
    if (lower.denominator().bitLength() < 8 * ROOT_BITS) {
      return this;
    }
    int size = Rationals.log2(lower);
    BigInteger unit = BigInteger.ONE.shiftLeft(Math.max(0, ROOT_BITS - size));
    return new RationalInterval(
        Rational.of(lower.numerator().multiply(unit).divide(lower.denominator()), unit),
        Rational.of(
            upper.numerator().multiply(unit).divide(upper.denominator()).add(BigInteger.ONE),
            unit));
  }

  /** Returns the bounds as doubles, rounded outwards. */
  public Enclosure toEnclosure() {
    Enclosure low = Enclosure.of(lower);
    return new Enclosure(low.value(), low.lower(), Enclosure.of(upper).upper());
  }

  /** Returns whether the number is known exactly. */
  public boolean isExact() {
    return lower.equals(upper);
  }

  /** Returns the numbers within a radius of a centre. */
  public static RationalInterval about(Rational center, Rational radius) {
    return new RationalInterval(center.minus(radius), center.plus(radius));
  }

  /** Returns the midpoint. */
  public Rational center() {
    return lower.plus(upper).times(Rational.of(1, 2));
  }

  /** Returns how far the interval reaches from a number. */
  public Rational reachFrom(Rational origin) {
    return upper.minus(origin).abs().max(lower.minus(origin).abs());
  }

  /** Returns half the width. */
  public Rational radius() {
    return reachFrom(center());
  }

  /** Returns bounds on a multiple. */
  public RationalInterval times(Rational factor) {
    Rational from = lower.times(factor);
    Rational to = upper.times(factor);
    return factor.signum() < 0 ? new RationalInterval(to, from) : new RationalInterval(from, to);
  }

  /** Returns bounds on a sum. */
  public RationalInterval plus(RationalInterval other) {
    return new RationalInterval(lower.plus(other.lower), upper.plus(other.upper));
  }

  /** Returns bounds on the larger of two numbers. */
  public RationalInterval max(RationalInterval other) {
    return new RationalInterval(lower.max(other.lower), upper.max(other.upper));
  }

  /** Returns the common part; if there is none, the gap, where the number cannot be either. */
  public RationalInterval meet(RationalInterval other) {
    Rational low = lower.max(other.lower);
    Rational high = upper.min(other.upper);
    return new RationalInterval(low.min(high), low.max(high));
  }

  /** Returns the fraction in the interval with the smallest denominator, by continued fractions. */
  public Rational simplest() {
    if (lower.signum() <= 0) {
      return upper.signum() >= 0 ? Rational.ZERO : times(Rational.of(-1)).simplest().negate();
    }
    Rational whole = Rational.of(lower.numerator().divide(lower.denominator()));
    Rational next = whole.equals(lower) ? whole : whole.plus(Rational.ONE);
    if (next.compareTo(upper) <= 0) {
      return next;
    }
    RationalInterval rest =
        new RationalInterval(
            Rational.ONE.dividedBy(upper.minus(whole)), Rational.ONE.dividedBy(lower.minus(whole)));
    return whole.plus(Rational.ONE.dividedBy(rest.simplest()));
  }
}
