package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.convex.Zonotopes;
import dev.sharpness.sets.internal.core.ColumnMatrix;
import dev.sharpness.sets.internal.core.SupportFunction;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A set W known by its support alone, which is taken term by term from its description: that of a
 * sum is the sum of its parts', that of a union the largest, and h(MW + t, u) = h(W, Mᵀu) + u·t. So
 * no vertex or facet of a sum or an image is ever listed. Directions stay in whole numbers all the
 * way down, so a term costs a few greatest common divisors, whatever its size.
 */
final class TermwiseErrors {
  /** The cube [−1, 1]ⁿ, of which a zonotope is an image. */
  private static final TermwiseErrors CUBE = whole(Integers::absoluteSum);

  /** The simplex of the unit vectors, of which a hull is an image. */
  private static final TermwiseErrors SIMPLEX = whole(u -> Collections.max(Arrays.asList(u)));

  private final Function<BigInteger[], Optional<RationalInterval>> support;
  private final boolean hasClosedForm;

  private TermwiseErrors(
      Function<BigInteger[], Optional<RationalInterval>> support, boolean hasClosedForm) {
    this.support = support;
    this.hasClosedForm = hasClosedForm;
  }

  private static TermwiseErrors closed(Function<BigInteger[], RationalInterval> support) {
    return new TermwiseErrors(support.andThen(Optional::of), true);
  }

  private static TermwiseErrors whole(Function<BigInteger[], BigInteger> support) {
    return closed(u -> RationalInterval.exactly(Rational.of(support.apply(u))));
  }

  /** Returns whether a description has a sum, an image or a zonotope that this would spare. */
  static boolean suits(Shape set) {
    Shape bare = ConvexShapes.unwrap(set);
    if (bare instanceof AffineImage image) {
      // The image of a ball may be a ball, of which more can be said.
      return image.source() instanceof AffineImage
          ? suits(image.source())
          : !(image.source() instanceof Ball || image.source() instanceof Ellipsoid);
    }
    return bare instanceof Union union
        ? union.parts().stream().anyMatch(TermwiseErrors::suits)
        : bare instanceof MinkowskiSum || bare instanceof Zonotope;
  }

  /**
   * Returns the errors of a set.
   *
   * @throws OutsideTheoryException if it is empty
   */
  static TermwiseErrors of(Shape set) {
    return find(set, new HashMap<>()).orElseThrow(ShapeErrorSet::empty);
  }

  /** The terms of a tube are images of one set, so equal leaves are prepared once. */
  private static Optional<TermwiseErrors> find(
      Shape set, Map<Object, Optional<TermwiseErrors>> leaves) {
    Budget.current().check();
    Function<List<Shape>, List<TermwiseErrors>> withPoints =
        parts -> parts.stream().flatMap(part -> find(part, leaves).stream()).toList();
    if (set instanceof MinkowskiSum sum) {
      return Optional.of(withPoints.apply(sum.parts()))
          .filter(parts -> parts.size() == sum.parts().size())
          .map(parts -> joined(parts, RationalInterval::plus));
    }
    if (set instanceof Union union) {
      return Optional.of(withPoints.apply(union.parts()))
          .filter(parts -> !parts.isEmpty())
          .map(parts -> joined(parts, RationalInterval::max));
    }
    if (set instanceof AffineImage image) {
      return find(image.source(), leaves)
          .map(source -> source.under(Matrices.transpose(image.matrix()), image.offset()));
    }
    return leaves.computeIfAbsent(description(set), key -> leaf(set));
  }

  /** Returns a value that is equal for sets that are written alike, as no two polytopes are. */
  private static Object description(Shape set) {
    if (set instanceof Polytope polytope) {
      return polytope.givenGenerators().<Object>map(given -> given).orElseGet(polytope::rows);
    }
    return set instanceof Intersection all
        ? all.parts().stream().map(TermwiseErrors::description).toList()
        : set;
  }

  private static Optional<TermwiseErrors> leaf(Shape set) {
    Zonotope zonotope = Zonotopes.described(set).orElse(null);
    if (zonotope != null) {
      return Optional.of(CUBE.under(zonotope.generators(), zonotope.center()));
    }
    if (set instanceof Ball) {
      return Optional.of(closed(u -> SupportFunction.ofClosedForm(set, vector(u))));
    }
    if (set instanceof Ellipsoid ellipsoid) {
      return Optional.of(ofEllipsoid(ellipsoid));
    }
    if (set instanceof Polytope polytope) {
      return polytope.isHull()
          ? Optional.of(SIMPLEX.under(polytope.givenPoints(), RationalVector.zero(set.dimension())))
          : Optional.of(polytope).filter(rows -> !rows.isEmpty()).map(TermwiseErrors::ofRows);
    }
    return ShapeErrorSet.unlessEmpty(set)
        .map(
            pieces ->
                new TermwiseErrors(
                    u -> Optional.of(vector(u)).filter(pieces::isBoundedAlong).map(pieces::reach),
                    pieces.hasClosedForm()));
  }

  private static RationalVector vector(BigInteger[] entries) {
    return RationalVector.generate(entries.length, i -> Rational.of(entries[i]));
  }

  private static TermwiseErrors ofEllipsoid(Ellipsoid ellipsoid) {
    ColumnMatrix shape = ColumnMatrix.of(ellipsoid.shape());
    return closed(
        u ->
            RationalInterval.sqrt(
                    Rational.of(Integers.dot(u, shape.products(u)), shape.denominator()))
                .plus(RationalInterval.exactly(vector(u).dot(ellipsoid.center()))));
  }

  private static TermwiseErrors ofRows(Polytope polyhedron) {
    NormalFan fan = new NormalFan(Polyhedron.of(polyhedron).rows());
    return new TermwiseErrors(u -> fan.support(u).map(RationalInterval::exactly), true);
  }

  private static TermwiseErrors joined(
      List<TermwiseErrors> parts, BinaryOperator<RationalInterval> join) {
    return new TermwiseErrors(
        u -> {
          Budget.current().check();
          List<RationalInterval> each =
              parts.stream().flatMap(part -> part.support.apply(u).stream()).toList();
          return each.size() < parts.size() ? Optional.empty() : each.stream().reduce(join);
        },
        parts.stream().allMatch(TermwiseErrors::hasClosedForm));
  }

  /** Returns the image under the matrix with these columns, moved by an offset. */
  private TermwiseErrors under(List<RationalVector> columns, RationalVector offset) {
    ColumnMatrix map = ColumnMatrix.of(Stream.concat(columns.stream(), Stream.of(offset)).toList());
    Rational scale = Rational.of(BigInteger.ONE, map.denominator());
    int n = columns.size();
    return new TermwiseErrors(
        u -> {
          BigInteger[] pulled = map.products(u);
          RationalInterval shift = RationalInterval.exactly(Rational.of(pulled[n]));
          return support.apply(Arrays.copyOf(pulled, n)).map(h -> h.plus(shift).times(scale));
        },
        hasClosedForm);
  }

  /** Returns the support, or nothing in a direction in which W is unbounded. */
  Optional<RationalInterval> support(RationalVector direction) {
    IntegerVector whole = IntegerVector.point(direction);
    return support.apply(whole.head()).map(h -> h.times(Rational.of(BigInteger.ONE, whole.last())));
  }

  /** Returns whether the support is exact but for the rounding of roots. */
  boolean hasClosedForm() {
    return hasClosedForm;
  }

  /** Returns the support for a subtraction, which it refuses where W is unbounded. */
  Function<RationalVector, RationalInterval> reach() {
    Map<RationalVector, RationalInterval> known = new HashMap<>();
    return u ->
        known.computeIfAbsent(u, normal -> support(normal).orElseThrow(Subtraction::unbounded));
  }
}
