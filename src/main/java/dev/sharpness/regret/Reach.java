package dev.sharpness.regret;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.regret.internal.ProblemSet;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.ExactBox;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds Y = ΘA ∩ E, and recognises the common case that it is E itself. */
final class Reach {
  /** How close, relative to its size, the polytope is that is put around a curved safety set. */
  private static final double OUTER_GAP = 1e-3;

  /** Above this dimension such a polytope has too many vertices to be worth it. */
  private static final int OUTER_DIMENSION = 3;

  private Reach() {}

  /**
   * Returns Y, or nothing if the actions reach the whole safety set.
   *
   * @throws IllegalArgumentException if there is neither a Θ nor the user's statement
   * @throws OutsideTheoryException if the statement cannot be true
   */
  static Optional<Shape> unlessWhole(Problem problem, ProblemConstants constants) {
    ProblemSet safety = ProblemSet.of(problem.safety());
    if (problem.theta().isEmpty()) {
      requirePlausibleStatement(problem, safety, constants);
      return Optional.empty();
    }
    Shape image =
        ConvexShapes.simplify(
                new AffineImage(
                    problem.theta().get(),
                    RationalVector.zero(problem.responseDimension()),
                    ProblemSet.of(problem.actions()).convexForm().orElseThrow()))
            .orElseThrow();
    if (Budget.current().share(0.25).callOrElse(() -> holds(image, safety), () -> false)) {
      return Optional.empty();
    }
    Shape whole = problem.safety();
    boolean scaled = !(whole instanceof Polytope polytope && polytope.isHull());
    return Optional.of(Intersection.of(scaled ? whole : unitRows(whole), unitRows(image)));
  }

  private static void requirePlausibleStatement(
      Problem problem, ProblemSet safety, ProblemConstants constants) {
    if (!problem.isReachable()) {
      throw new IllegalArgumentException(
          "the problem has no theta; give it, or state with 'reachable: true' that the actions can"
              + " reach the whole safety set");
    }
    double farthest = constants.originClearance();
    if (safety.region().isPolyhedral() || safety.convexForm().isPresent()) {
      for (RationalVector axis : Matrices.identity(problem.responseDimension())) {
        farthest = Math.max(farthest, support(safety, axis));
        farthest = Math.max(farthest, support(safety, axis.negate()));
      }
    }
    double limit = problem.rowBound() * constants.actionNorm();
    if (farthest > Math.nextUp(limit)) {
      throw Assumptions.failure(
          "'reachable: true' cannot hold: the safety set has a coordinate of size "
              + Numerals.of(farthest)
              + ", and no response exceeds S·L = "
              + Numerals.of(limit)
              + "; give theta, or only the part of the safety set that can be reached");
    }
  }

  private static double support(ProblemSet safety, RationalVector axis) {
    ExactBox extent = safety.region().boundingBox();
    return safety
        .body()
        .map(body -> body.support(axis.toDoubles()).lower())
        .orElseGet(() -> axis.dot(extent.lower()).max(axis.dot(extent.upper())).toDouble());
  }

  /** Returns whether a convex set is shown to hold the safety set. */
  private static boolean holds(Shape image, ProblemSet safety) {
    Optional<ConvexBody> body = safety.body();
    if (image instanceof Polytope outer && safety.convexForm().orElse(null) instanceof Polytope e) {
      return outer.contains(e);
    }
    ConvexBody reached = ConvexBody.of(image).orElseThrow();
    if (reached.depth(new double[image.dimension()], Norm.EUCLIDEAN) >= safety.radius()) {
      return true;
    }
    return safety
        .corners()
        .or(
            () ->
                body.filter(curved -> image.dimension() <= OUTER_DIMENSION)
                    .map(curved -> curved.outerPolytope(OUTER_GAP).vertices()))
        .map(corners -> corners.stream().allMatch(reached::contains))
        .orElse(false);
  }

  /** K depends on the scale of the rows, and computed rows have none: they get the length 1. */
  private static Shape unitRows(Shape shape) {
    if (!(shape instanceof Polytope polytope)) {
      return shape;
    }
    List<HalfSpace> rows = new ArrayList<>();
    for (HalfSpace row : polytope.withoutRedundantRows().rows()) {
      Rational sum =
          row.normal().toList().stream().map(Rational::abs).reduce(Rational.ZERO, Rational::plus);
      double length = Doubles.length(row.normal().times(Rational.ONE.dividedBy(sum)).toDoubles());
      Rational factor = Rational.ONE.dividedBy(sum.times(Rational.of(length)));
      rows.add(HalfSpace.of(row.normal().times(factor), row.offset().times(factor)));
    }
    return Polytope.of(rows);
  }
}
