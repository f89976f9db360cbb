package dev.sharpness.sets;

import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.convex.Subtrahend;
import dev.sharpness.sets.internal.minkowski.BallSubtraction;
import dev.sharpness.sets.internal.minkowski.PolyhedralBounds;
import dev.sharpness.sets.internal.minkowski.RegionSubtraction;
import dev.sharpness.sets.internal.minkowski.SetSubtraction;
import dev.sharpness.sets.internal.minkowski.Shrunk;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The Minkowski difference D ⊖ W = {x : x + W ⊆ D}: the points of D that keep a margin of W. It is
 * exact wherever the grammar of {@link Shape} can say it; otherwise it is an inner approximation,
 * so that its points are safe all the same, and {@link #note} tells. Where no point is proved to be
 * left, nor that none is, there is no result but a {@link LimitExceededException}.
 */
public final class MinkowskiDifference {
  private final Shrunk result;

  private MinkowskiDifference(Shrunk result) {
    this.result = result;
  }

  /**
   * Shrinks a set by the ball of radius Δ, read as by {@link Rational#of(double)}.
   *
   * @throws OutsideTheoryException if the set is no body, or Δ is above its maximum shrinkage
   */
  public static MinkowskiDifference of(Shape set, double delta, Norm norm) {
    return of(set, Rational.of(delta), norm);
  }

  /**
   * Shrinks a set by the ball of radius Δ.
   *
   * @throws IllegalArgumentException if Δ is negative
   * @throws OutsideTheoryException if the set is no body, or Δ is above its maximum shrinkage
   */
  public static MinkowskiDifference of(Shape set, Rational delta, Norm norm) {
    if (delta.signum() < 0) {
      throw new IllegalArgumentException(
          "expected a shrinkage of 0 or more, found " + Numerals.of(delta));
    }
    return new MinkowskiDifference(
        ConvexShapes.simplify(set)
            .map(form -> BallSubtraction.of(form, delta, norm))
            .orElseGet(() -> RegionSubtraction.byBall(set, delta, norm)));
  }

  /**
   * Subtracts another set, which may be flat and need not hold the origin.
   *
   * @throws IllegalArgumentException if the dimensions differ
   * @throws OutsideTheoryException if the set is no body, if the other is empty or unbounded, or if
   *     nothing is left
   */
  public static MinkowskiDifference of(Shape set, Shape by) {
    Dimensions.require("the set to subtract", by.dimension(), set.dimension());
    if (ConvexShapes.simplify(by).orElse(by) instanceof Ball ball) {
      Shrunk centered = of(set, ball.radius(), ball.norm()).result;
      return new MinkowskiDifference(centered.moved(ball.center().negate()));
    }
    Subtrahend other = subtrahend(by);
    return new MinkowskiDifference(
        ConvexShapes.simplify(set)
            .map(form -> SetSubtraction.of(form, other))
            .orElseGet(() -> RegionSubtraction.by(set, other))
            .orElseThrow(() -> noPlaceFound(set, by)));
  }

  private static RuntimeException noPlaceFound(Shape set, Shape by) {
    return PolyhedralBounds.fitsNowhere(by, set)
        ? Shrunk.fitsNowhere()
        : new LimitExceededException(
            "no place was found where the set to subtract fits, and no proof that there is none."
                + " The search ended");
  }

  /**
   * Takes a set apart into convex pieces. Curved holes are left in: that only adds to the margin.
   */
  private static Subtrahend subtrahend(Shape by) {
    List<Shape> forms = new ArrayList<>();
    boolean whole = true;
    for (Shape part : by instanceof Union union ? union.parts() : List.of(by)) {
      Optional<Shape> convex = ConvexShapes.simplify(part);
      convex.ifPresent(forms::add);
      for (Piece piece : convex.isPresent() ? List.<Piece>of() : Region.of(part).pieces()) {
        forms.add(piece.convexPart());
        whole &= piece.outside().isEmpty();
      }
    }
    return new Subtrahend(forms, whole);
  }

  /** Returns the difference, or a subset of it. It is a {@link Polytope} if the set was one. */
  public Shape shape() {
    return result.shape();
  }

  /** Returns whether {@link #shape} is the difference itself. */
  public boolean isExact() {
    return result.loss().isEmpty();
  }

  /** Returns a sentence that says whether the result is exact, and if not, how it falls short. */
  public String note() {
    return isExact() ? "The result is exact." : result.loss();
  }
}
