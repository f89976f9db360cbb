package dev.sharpness.regret;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.core.Refusals;
import java.math.RoundingMode;

/**
 * Checks the paper's assumptions that do not involve Θ, and derives L and G⁰ on the way. The
 * actions that are safe for every Θ with rows no longer than S are those whose ∞-ball of radius
 * S‖x‖ around the origin lies in E, so G⁰ = A ∩ ball(0, ρ/S).
 */
final class Assumptions {
  /** The sphere of exploration is drawn in by this part, so that rounding cannot take it out. */
  private static final double INSET = 1e-12;

  /** A ball around the origin is preferred to one that is larger by less than this part. */
  private static final double TIE = 1e-9;

  /**
   * The formulas multiply several squares, which overflow or vanish beyond this size or its
   * inverse.
   */
  private static final double LARGEST = 1e40;

  private Assumptions() {}

  static ProblemConstants check(Problem problem) {
    Geometry safety = Geometry.of(problem.preparedSafety());
    about("the safety set", safety::requireBody);
    Geometry actions = Geometry.of(problem.preparedActions());
    about("the action set", actions::requireBody);
    if (!actions.isConvex()) {
      throw failure(
          "the action set must be convex, and this one is not shown to be; give a convex"
              + " part of it, written without unions and differences");
    }
    int d = problem.actionDimension();
    if (problem.responseDimension() > d) {
      throw failure(
          "the assumption n <= d fails: theta cannot have full row rank with "
              + problem.responseDimension()
              + " responses and actions of dimension "
              + d
              + "; state the safety set in at most "
              + d
              + " of the responses");
    }
    double clearance = safety.originDepth(Norm.INFINITY);
    if (!(clearance > 0)) {
      Budget.current().check(); // An unfinished search proves no failure.
      throw failure(
          "Assumption 4 (a safe start) fails: the origin is not in the interior of the safety set,"
              + " so no action is known to be safe; measure actions and responses from a safe"
              + " operating point");
    }
    double actionNorm = actions.radiusAbout(RationalVector.zero(d)).upper();
    requireModerate("the longest action", actionNorm);
    requireModerate("the room around the origin in the safety set", clearance);
    requireModerate("the safety set's size", safety.boundingBox().radius());
    requireModerate("S", problem.rowBound());
    requireModerate("the root of the regularization", Math.sqrt(problem.regularization()));
    requireModerate("the noise", Math.max(1, problem.noise()));
    requireModerate("the reward's slope", Math.max(1, problem.reward().lipschitzConstant()));
    double initialRadius = clearance / problem.rowBound();
    Ball sphere = largestInitialBall(actions, initialRadius, problem.rowBound());
    double radius = sphere.radius().toDouble();
    double reach = Doubles.length(sphere.center().toDoubles()) + radius;
    return new ProblemConstants(
        actionNorm,
        clearance,
        initialRadius,
        sphere.center(),
        radius - Math.min(radius / 2, INSET * reach));
  }

  private static void requireModerate(String what, double size) {
    if (!(size >= 1 / LARGEST && size <= LARGEST)) {
      throw new IllegalArgumentException(
          what
              + " is "
              + Numerals.of(size)
              + ", outside the range from 1e-40 to 1e40 that the formulas can hold; change the units");
    }
  }

  /** Returns the largest ball in G⁰ = A ∩ ball(0, radius). */
  private static Ball largestInitialBall(Geometry actions, double radius, double rowBound) {
    RationalVector origin = RationalVector.zero(actions.dimension());
    Ball known = new Ball(origin, Rational.ofBinary(radius), Norm.EUCLIDEAN);
    double depth = actions.originDepth(Norm.EUCLIDEAN);
    if (depth >= radius) {
      return known;
    }
    Enclosure distance = actions.distance(origin);
    if (distance.upper() >= radius) {
      if (distance.lower() < radius) {
        Budget.current().check();
      }
      throw failure(
          "Assumption 4 (a safe start) fails: only actions within "
              + Numerals.of(radius)
              + " of the origin are known to be safe, and the nearest one is "
              + Numerals.of(distance.value())
              + " away, so the initial set G0 has no interior; allow smaller actions, or lower S"
              + " below "
              + Numerals.of(radius * rowBound / distance.upper(), RoundingMode.FLOOR));
    }
    Shape initial = Intersection.of(actions.convexForm().orElseThrow(), known);
    Ball largest = Geometry.of(initial).inscribedBall(Norm.EUCLIDEAN);
    if (depth == 0 && largest.radius().signum() <= 0) {
      throw new LimitExceededException("the search for a safe first action reached its limit");
    }
    return depth >= (1 - TIE) * largest.radius().toDouble()
        ? new Ball(origin, Rational.ofBinary(depth), Norm.EUCLIDEAN)
        : largest;
  }

  /** Runs a check of one of the two sets, and says in its complaint which it is. */
  private static void about(String set, Runnable check) {
    try {
      check.run();
    } catch (OutsideTheoryException outside) {
      throw Refusals.about(set, outside);
    }
  }

  static OutsideTheoryException failure(String message) {
    return new OutsideTheoryException(OutsideTheoryException.Reason.ASSUMPTION, message);
  }
}
