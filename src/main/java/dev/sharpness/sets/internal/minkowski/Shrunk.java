package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexImages;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;

/**
 * The result of a Minkowski subtraction.
 *
 * @param shape a set that is never larger than the true difference
 * @param loss empty if it is the true difference; otherwise a sentence on how it falls short
 */
public record Shrunk(Shape shape, String loss) {
  static final String ROUNDED =
      "An irrational distance was rounded up, by less than 1e-14 of itself, so the result is an"
          + " inner approximation.";

  /** An enclosure of this relative width is one number, to the digits that a message shows. */
  private static final double PRINTED_ACCURACY = 1e-6;

  static Shrunk of(Shape shape, boolean isExact) {
    return new Shrunk(shape, isExact ? "" : ROUNDED);
  }

  /** Returns an inner approximation, with what it is made of. */
  public static Shrunk inner(Shape shape, String how) {
    return new Shrunk(shape, "The result is an inner approximation: " + how + ".");
  }

  /** Shrinking distributes over intersections; the gravest loss speaks for all. */
  public static Shrunk intersection(List<Shrunk> parts) {
    List<Shape> shapes = parts.stream().map(Shrunk::shape).toList();
    Shape all = new Intersection(shapes);
    String loss =
        parts.stream()
            .map(Shrunk::loss)
            .filter(text -> !text.isEmpty())
            .min(Comparator.comparing(ROUNDED::equals))
            .orElse("");
    return new Shrunk(ConvexShapes.simplify(all).orElse(ConvexShapes.unwrap(all)), loss);
  }

  /** Returns the result with one more way in which it falls short. */
  public Shrunk also(String how) {
    return loss.isEmpty() ? inner(shape, how) : new Shrunk(shape, loss + " Also, " + how + ".");
  }

  /** Returns the result moved by a step. */
  public Shrunk moved(RationalVector step) {
    return step.isZero() ? this : new Shrunk(ConvexImages.translate(shape, step), loss);
  }

  /** Returns the error for a Δ that is proved to leave nothing. */
  public static OutsideTheoryException tooFar(Rational delta, Enclosure maxShrinkage) {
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
  public static LimitExceededException undecided(Rational delta, Enclosure maxShrinkage) {
    return new LimitExceededException(
        "no point was proved to keep a margin of "
            + Doubles.shortest(delta.toDouble())
            + ": the maximum shrinkage is "
            + range(maxShrinkage)
            + (maxShrinkage.isWithin(PRINTED_ACCURACY) ? ", so try a smaller delta" : "")
            + ". The search ended");
  }

  /** Returns the error for a set to subtract that is proved to leave nothing. */
  public static OutsideTheoryException fitsNowhere() {
    return new OutsideTheoryException(
        OutsideTheoryException.Reason.SHRUNK_TOO_FAR,
        "the result is empty: the set to subtract fits nowhere inside, so nothing is left");
  }

  private static String range(Enclosure number) {
    return "between "
        + Numerals.of(number.lower(), RoundingMode.DOWN)
        + " and "
        + Numerals.of(number.upper(), RoundingMode.UP);
  }
}
