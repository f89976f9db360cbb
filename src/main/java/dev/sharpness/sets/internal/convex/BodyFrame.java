package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.internal.core.AffineForms;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Floating-point coordinates near a set: z = origin + 2^exponent·ζ. The shift is exact, so a set
 * far from the origin, or of any size, loses no digits.
 */
public final class BodyFrame {
  /** Keeps a variable whose span is one number from having a reach of zero. */
  static final double LEAST_REACH = 1e-150;

  private final RationalVector origin;
  private final int exponent;
  private final Rational unit;
  private final double[] reach;

  BodyFrame(RationalVector origin, List<Span> box) {
    this.origin = origin;
    RationalVector far =
        RationalVector.generate(box.size(), i -> box.get(i).reachFrom(origin.get(i)));
    Rational size = AffineForms.largest(far);
    exponent = size.numerator().bitLength() - size.denominator().bitLength();
    Rational power = Rational.of(BigInteger.ONE.shiftLeft(Math.abs(exponent)));
    unit = exponent >= 0 ? power : Rational.ONE.dividedBy(power);
    reach =
        far.toList().stream()
            .mapToDouble(r -> Math.max(LEAST_REACH, Math.nextUp(r.dividedBy(unit).toDouble())))
            .toArray();
  }

  /** Returns, for each variable, a bound on |ζᵢ| over the set. */
  double[] reach() {
    return reach.clone();
  }

  /** Returns the exact point with these local coordinates, which may be the first few only. */
  public RationalVector toExact(double[] local) {
    return RationalVector.generate(
        local.length, i -> origin.get(i).plus(Rational.ofBinary(local[i]).times(unit)));
  }

  /** Returns the local coordinates of a point, rounded to the nearest. */
  public double[] toLocal(RationalVector point) {
    return IntStream.range(0, point.dimension())
        .mapToDouble(i -> point.get(i).minus(origin.get(i)).dividedBy(unit).toDouble())
        .toArray();
  }

  /** Returns a length in local units. */
  public double toLocal(double length) {
    return Math.scalb(length, -exponent);
  }

  /** Returns an affine form on z as one on ζ, exactly. */
  RationalVector localForm(RationalVector form) {
    RationalVector linear = AffineForms.linear(form);
    return AffineForms.of(linear.times(unit), AffineForms.constant(form).plus(linear.dot(origin)));
  }

  /** Returns the half-space normal·ζ ≤ offset in the set's own coordinates. */
  HalfSpace toExact(double[] normal, double offset) {
    RationalVector exact = RationalVector.ofBinary(normal);
    Rational shift = exact.dot(AffineForms.slice(origin, 0, normal.length));
    return HalfSpace.of(exact, shift.plus(exactLength(offset)));
  }

  /** Returns a local length in the set's own units. */
  public Rational exactLength(double local) {
    return Rational.ofBinary(local).times(unit);
  }

  /** Returns a local length in the set's own units. */
  public Enclosure length(Enclosure local) {
    return local.times(Enclosure.of(unit));
  }
}
