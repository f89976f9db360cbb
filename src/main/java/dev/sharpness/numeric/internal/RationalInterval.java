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
    int size = lower.numerator().bitLength() - lower.denominator().bitLength();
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
}
