package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.math.RoundingMode;

/**
 * The Minkowski difference D ⊖ W = {x : x + W ⊆ D} of a body and a bounded set, or a subset of it.
 * Where no point is left, this says why.
 */
public final class Subtraction {
  /** An enclosure of this relative width is one number, to the digits that a message shows. */
  private static final double PRINTED_ACCURACY = 1e-6;

  private Subtraction() {}

  /**
   * Subtracts the ball of a radius Δ that is not negative.
   *
   * @throws OutsideTheoryException if the set is no body, or Δ is above its maximum shrinkage
   * @throws LimitExceededException if no point is proved to be left, nor that none is
   */
  public static Shrunk of(Shape set, Rational delta, Norm norm) {
    Outcome outcome = of(set, ShapeErrorSet.ofBall(set.dimension(), delta, norm));
    if (outcome instanceof Outcome.NoPoint none) {
      Enclosure maxShrinkage = none.maxShrinkage().get();
      throw none.isEmptyProved() ? tooFar(delta, maxShrinkage) : undecided(delta, maxShrinkage);
    }
    return (Shrunk) outcome;
  }

  /**
   * Subtracts any set of the same dimension.
   *
   * @throws OutsideTheoryException if the set is no body, if the other is empty or unbounded, or if
   *     nothing is left
   * @throws LimitExceededException if no point is proved to be left, nor that none is
   */
  public static Shrunk of(Shape set, Shape by) {
    if (ConvexShapes.simplify(by).orElse(by) instanceof Ball ball) {
      return of(set, ball.radius(), ball.norm()).moved(ball.center().negate());
    }
    Outcome outcome = of(set, ShapeErrorSet.of(by));
    if (outcome instanceof Outcome.NoPoint none) {
      throw none.isEmptyProved() || PolyhedralBounds.fitsNowhere(by, set)
          ? new OutsideTheoryException(
              OutsideTheoryException.Reason.SHRUNK_TOO_FAR,
              "the result is empty: the set to subtract fits nowhere inside, so nothing is left")
          : new LimitExceededException(
              "no place was found where the set to subtract fits, and no proof that there is none."
                  + " The search ended");
    }
    return (Shrunk) outcome;
  }

  private static Outcome of(Shape set, ShapeErrorSet by) {
    Geometry body = Geometry.of(set).requireBody();
    if (by.asBall().filter(ball -> ball.radius().signum() == 0).isPresent()
        && body.asPolytope().isEmpty()) {
      return Shrunk.of(body.convexForm().orElse(set), true);
    }
    return body.isConvex()
        ? ConvexSubtraction.of(body, by)
        : RegionSubtraction.of(body.region(), by);
  }

  /** Returns the error for a Δ that is proved to leave nothing. */
  private static OutsideTheoryException tooFar(Rational delta, Enclosure maxShrinkage) {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.SHRUNK_TOO_FAR,
        "delta = "
            + Doubles.shortest(delta.toDouble())
            + " is above the maximum shrinkage, "
            + (maxShrinkage.isWithin(PRINTED_ACCURACY)
                ? Numerals.of(maxShrinkage.upper(), RoundingMode.DOWN)
                : "which is " + range(maxShrinkage))
            + ", so nothing is left");
  }

  /** Returns the error for a Δ at which no point was proved, nor that there is none. */
  private static LimitExceededException undecided(Rational delta, Enclosure maxShrinkage) {
    return new LimitExceededException(
        "no point was proved to keep a margin of "
            + Doubles.shortest(delta.toDouble())
            + ": the maximum shrinkage is "
            + range(maxShrinkage)
            + (maxShrinkage.isWithin(PRINTED_ACCURACY) ? ", so try a smaller delta" : "")
            + ". The search ended");
  }

  private static String range(Enclosure number) {
    return "between "
        + Numerals.of(number.lower(), RoundingMode.DOWN)
        + " and "
        + Numerals.of(number.upper(), RoundingMode.UP);
  }
}
