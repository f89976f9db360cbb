package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.SupportFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * A set W known by its support alone, which is taken term by term from its description: that of a
 * sum is the sum of its parts', that of a union the largest, and h(MW + t, u) = h(W, Mᵀu) + u·t. So
 * no vertex or facet of a sum or an image is ever listed.
 *
 * @param support gives nothing in a direction in which W is unbounded
 * @param hasClosedForm whether that is exact but for the rounding of roots
 */
record TermwiseErrors(
    Function<RationalVector, Optional<RationalInterval>> support, boolean hasClosedForm) {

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
    return find(set).orElseThrow(ShapeErrorSet::empty);
  }

  private static Optional<TermwiseErrors> find(Shape set) {
    Budget.current().check();
    if (set instanceof MinkowskiSum sum) {
      List<TermwiseErrors> parts = findAll(sum.parts());
      return parts.size() < sum.parts().size()
          ? Optional.empty()
          : Optional.of(joined(parts, RationalInterval::plus));
    }
    if (set instanceof Union union) {
      List<TermwiseErrors> parts = findAll(union.parts());
      return parts.isEmpty() ? Optional.empty() : Optional.of(joined(parts, RationalInterval::max));
    }
    if (set instanceof AffineImage image) {
      return find(image.source()).map(source -> source.under(image));
    }
    if (set instanceof Zonotope || set instanceof Ball || set instanceof Ellipsoid) {
      return Optional.of(
          new TermwiseErrors(u -> Optional.of(SupportFunction.ofClosedForm(set, u)), true));
    }
    return ShapeErrorSet.unlessEmpty(set)
        .map(
            leaf ->
                new TermwiseErrors(
                    u -> Optional.of(u).filter(leaf::isBoundedAlong).map(leaf::reach),
                    leaf.hasClosedForm()));
  }

  private static List<TermwiseErrors> findAll(List<Shape> parts) {
    return parts.stream().flatMap(part -> find(part).stream()).toList();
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

  private TermwiseErrors under(AffineImage map) {
    List<RationalVector> columns = Matrices.transpose(map.matrix());
    return new TermwiseErrors(
        u ->
            support
                .apply(Matrices.apply(columns, u))
                .map(RationalInterval.exactly(u.dot(map.offset()))::plus),
        hasClosedForm);
  }

  /**
   * Returns a polyhedron less W.
   *
   * @throws OutsideTheoryException if W is unbounded along one of its normals
   */
  Outcome subtractFrom(Polytope polytope) {
    Map<RationalVector, RationalInterval> known = new HashMap<>();
    Function<RationalVector, RationalInterval> reach =
        u ->
            known.computeIfAbsent(
                u, normal -> support.apply(normal).orElseThrow(Subtraction::unbounded));
    return ConvexSubtraction.ofRows(polytope, reach, hasClosedForm);
  }
}
