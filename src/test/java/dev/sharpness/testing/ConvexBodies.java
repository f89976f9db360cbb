package dev.sharpness.testing;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generators of curved convex bodies. Each holds the origin inside. */
public final class ConvexBodies {
  private ConvexBodies() {}

  /** Returns ellipsoids, p-balls, and their intersections, slices by planes and projections. */
  public static Arbitrary<Shape> any(int dimension) {
    Arbitrary<Shape> smooth = Arbitraries.oneOf(ellipsoids(dimension), balls(dimension));
    Arbitrary<Shape> cut =
        Combinators.combine(smooth, Arbitraries.oneOf(smooth, halfSpaces(dimension)))
            .as((a, b) -> Intersection.of(a, b));
    return Arbitraries.oneOf(smooth, cut, cut, projections(dimension));
  }

  /** Returns ellipsoids with the matrix I + GGᵀ. */
  public static Arbitrary<Ellipsoid> ellipsoids(int dimension) {
    return Combinators.combine(
            vectors(dimension, 10), vectors(dimension, 2).list().ofSize(dimension))
        .as(
            (center, g) -> {
              List<RationalVector> gram = Matrices.multiply(g, Matrices.transpose(g));
              return new Ellipsoid(
                  center,
                  IntStream.range(0, dimension)
                      .mapToObj(i -> gram.get(i).plus(RationalVector.unit(dimension, i)))
                      .toList());
            });
  }

  /** Returns p-balls with p from 1.5 to 4. */
  public static Arbitrary<Ball> balls(int dimension) {
    return Combinators.combine(vectors(dimension, 10), Arbitraries.of(1.5, 2.0, 2.0, 4.0))
        .as((center, p) -> new Ball(center, Rational.of(3, 2), Norm.of(p)));
  }

  private static Arbitrary<Shape> halfSpaces(int dimension) {
    return vectors(dimension, 3).map(a -> Polytope.of(List.of(HalfSpace.of(a, Rational.of(1, 4)))));
  }

  private static Arbitrary<Shape> projections(int dimension) {
    return Combinators.combine(ellipsoids(dimension + 1), halfSpaces(dimension + 1))
        .as(
            (ellipsoid, side) ->
                new AffineImage(
                    Matrices.identity(dimension + 1).subList(0, dimension),
                    RationalVector.zero(dimension),
                    Intersection.of(ellipsoid, side)));
  }

  /** Returns vectors whose entries are whole numbers from −3 to 3, over a denominator. */
  private static Arbitrary<RationalVector> vectors(int dimension, int denominator) {
    return Arbitraries.integers()
        .between(-3, 3)
        .map(k -> Rational.of(k, denominator))
        .list()
        .ofSize(dimension)
        .map(RationalVector::of);
  }
}
