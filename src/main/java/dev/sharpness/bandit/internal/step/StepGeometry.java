package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.sets.internal.Geometry;
import java.util.concurrent.atomic.LongAdder;

/**
 * The two sets of a problem in the form that the solver reads, with their sizes. It holds nothing
 * about Θ, and threads may share it.
 *
 * @param safety E
 * @param actions A, which has no disjunctions
 * @param exact whether the conjunctions state the sets exactly; otherwise they state subsets
 * @param constants L, ρ and the sphere of exploration
 * @param radius a bound on the Euclidean length of the points of E
 * @param scale the typical length of a safe response, which sets the tolerances
 * @param actionScale the typical length of a safe action
 * @param margin the part of its size by which the solver stays inside a set, so that rounding
 *     cannot put an answer outside
 * @param roughness the part of w(x) by which it may stay farther inside. Curved constraints then
 *     take far fewer cuts, and the answer stays safe while the estimate moves a little.
 * @param pivots counts the work of all solvers; nothing that they compute depends on it
 */
record StepGeometry(
    Conjunction safety,
    Conjunction actions,
    boolean exact,
    ProblemConstants constants,
    double radius,
    double scale,
    double actionScale,
    double margin,
    double roughness,
    LongAdder pivots) {
  /** The part of its size that a cube is grown by: far above rounding, and below the margin. */
  private static final double ROOM = 1e-10;

  /** The same for an action, which has only the rounding of one row to fear. */
  private static final double ACTION_ROOM = 1e-13;

  /** The relative precision of w in an exact step. */
  private static final double WIDTH_TOLERANCE = 1e-6;

  /** Returns the geometry of a problem with its sets in this form. */
  static StepGeometry of(
      Problem problem, ProblemConstants constants, DisjunctiveForm form, double margin) {
    Geometry safety = Geometry.of(problem.preparedSafety());
    Conjunction responses = form.safety(safety);
    Conjunction actions = form.within(Geometry.of(problem.preparedActions()));
    double radius = safety.boundingBox().radius();
    double scale = Math.min(radius, problem.rowBound() * constants.actionNorm());
    return new StepGeometry(
        responses,
        actions,
        form.isExact(),
        constants,
        radius,
        scale,
        scale / problem.rowBound(),
        margin,
        0,
        new LongAdder());
  }

  /** Returns this geometry with a part of E in its place. */
  StepGeometry withSafety(Conjunction part) {
    return new StepGeometry(
        part, actions, exact, constants, radius, scale, actionScale, margin, roughness, pivots);
  }

  /** Returns this geometry with another roughness. */
  StepGeometry withRoughness(double part) {
    return new StepGeometry(
        safety, actions, exact, constants, radius, scale, actionScale, margin, part, pivots);
  }

  /** Returns the relative precision of the solver's w. */
  double widthTolerance() {
    return WIDTH_TOLERANCE + roughness;
  }

  /** Returns whether the action is in G_t: in A, and with its whole cube of responses in E. */
  boolean admits(ConfidenceRegion confidence, double[] action) {
    double width = confidence.width(action);
    double[] response = confidence.response(action);
    return Double.isFinite(width + Doubles.maxAbs(response))
        && actions.excess(action, 0) <= 0
        && safety.excess(response, width) <= 0;
  }

  /** Returns the same with room to spare, so that no rounding of the test or the action matters. */
  boolean admitsWithRoom(ConfidenceRegion confidence, double[] action) {
    double width = confidence.width(action);
    double[] response = confidence.response(action);
    double room = ROOM * (constants.originClearance() + width + Doubles.maxAbs(response));
    return Double.isFinite(room)
        && actions.excess(action, 0) <= -ACTION_ROOM * Doubles.maxAbs(action)
        && safety.excess(response, width + room) <= 0;
  }
}
