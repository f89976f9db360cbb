package dev.sharpness.sets;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.internal.core.NormBounds;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A p-norm, for p from 1 to ∞. It shapes the ball by which a set is shrunk. */
public final class Norm {
  /** The sum of the absolute coordinates. */
  public static final Norm ONE = new Norm(Rational.ONE);

  /** The Euclidean norm. */
  public static final Norm EUCLIDEAN = new Norm(Rational.of(1, 2));

  /** The largest absolute coordinate: the norm of the regret bound. */
  public static final Norm INFINITY = new Norm(Rational.ZERO);

  /** 1/p, exactly: it is finite for every norm, and the dual's is 1 − 1/p. */
  private final Rational reciprocal;

  private final double p;

  private Norm(Rational reciprocal) {
    this.reciprocal = reciprocal;
    this.p =
        reciprocal.signum() == 0
            ? Double.POSITIVE_INFINITY
            : Rational.ONE.dividedBy(reciprocal).toDouble();
  }

  /**
   * Returns the p-norm; p may be infinite.
   *
   * @throws IllegalArgumentException if p is below 1
   */
  public static Norm of(double p) {
    return p == Double.POSITIVE_INFINITY ? INFINITY : of(Rational.of(p));
  }

  /**
   * Returns the p-norm for an exact p.
   *
   * @throws IllegalArgumentException if p is below 1
   */
  public static Norm of(Rational p) {
    if (p.compareTo(Rational.ONE) < 0) {
      throw new IllegalArgumentException("a p-norm needs p >= 1, found " + p.toDouble());
    }
    return new Norm(Rational.ONE.dividedBy(p));
  }

  /**
   * Reads {@code inf}, a decimal or a fraction.
   *
   * @throws IllegalArgumentException if the text is none of them, or p is below 1
   */
  public static Norm parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (word.matches("\\+?\\.?inf(inity)?|∞")) {
      return INFINITY;
    }
    if (!word.matches("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(e[-+]?\\d{1,2}|/\\d{1,40})?")) {
      throw new IllegalArgumentException(
          "expected 1, 2, inf or a number p >= 1 as the norm, found '" + text + "'");
    }
    return of(Rational.parse(word));
  }

  /** Returns p, which may be infinite. */
  public double p() {
    return p;
  }

  /** Returns the q-norm with 1/p + 1/q = 1: the support function of this norm's unit ball. */
  public Norm dual() {
    return new Norm(Rational.ONE.minus(reciprocal));
  }

  /** Returns whether the unit ball is a polytope, as it is for p = 1 and p = ∞. */
  public boolean isPolyhedral() {
    return equals(ONE) || equals(INFINITY);
  }

  /** Returns the norm of {@code x}, to a relative error below (dimension + 8)·2⁻⁵². */
  public double length(double... x) {
    if (p == 2) {
      return Doubles.length(x);
    }
    double largest = Doubles.maxAbs(x);
    if (largest == 0 || Double.isInfinite(p)) {
      return largest;
    }
    double sum = 0;
    for (double entry : x) {
      sum += p == 1 ? Math.abs(entry) : Math.pow(Math.abs(entry) / largest, p);
    }
    return p == 1 ? sum : largest * Math.pow(sum, 1 / p);
  }

  /** Returns an enclosure of the norm of {@code x}. */
  public Enclosure length(RationalVector x) {
    return NormBounds.of(this, x).toEnclosure();
  }

  /** Returns C, the largest Euclidean length of a unit vector of this norm. */
  public Enclosure euclideanConstant(int dimension) {
    if (p <= 2) {
      return Enclosure.exactly(1);
    }
    RationalVector diagonal = RationalVector.generate(dimension, i -> Rational.ONE);
    Enclosure root = Enclosure.exactly(dimension).sqrt();
    return equals(INFINITY) ? root : root.dividedBy(length(diagonal));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Norm that && reciprocal.equals(that.reciprocal);
  }

  @Override
  public int hashCode() {
    return reciprocal.hashCode();
  }

  /** Returns {@code inf} or p, exactly, in a form that {@link #parse} reads back. */
  @Override
  public String toString() {
    if (equals(INFINITY)) {
      return "inf";
    }
    Rational exact = Rational.ONE.dividedBy(reciprocal);
    boolean decimal = p != Math.rint(p) && Rational.of(p).equals(exact);
    return decimal ? Doubles.shortest(p) : exact.toString();
  }
}
