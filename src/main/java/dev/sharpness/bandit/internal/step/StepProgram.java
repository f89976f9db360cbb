package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.solve.KelleyMethod;
import dev.sharpness.regret.ConfidenceSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One convex program of the optimistic step. Its variables are the action x, a half-width w and
 * those of the reward; it asks that x be in A, that w ≥ w(x), and that the cube of half-width w
 * around Θ̂x meet a conjunction's convex constraints. With a cone it also asks that Wx lie in the
 * cone, and that w stay below the cone's linear majorant on w(x).
 */
final class StepProgram implements KelleyMethod.Oracle, RewardEpigraph.Cuts {
  /** The price of w, relative to M: of equally good solutions, the one with the least w wins. */
  private static final double WIDTH_PRICE = 1e-7;

  /** The part of the margin that the errors in w and in the reward may use up. */
  private static final double MARGIN_SHARE = 0.02;

  private final StepGeometry geometry;
  private final RewardEpigraph epigraph;
  private final int d;
  private final double atOrigin;
  private final double price;
  private final double widthTolerance;
  private final KelleyMethod solver;
  private final double[] objective;
  private final double[] row;
  private final double[] action;
  private final double[] center;
  private final double[] whitened;
  private final double[] extras;
  private final double[] onCenter;
  private final double[] onAction;
  private final double[] onExtras;
  private final double[] noExtras;

  private ConfidenceRegion confidence =
      new ConfidenceRegion(ConfidenceSet.ELLIPSOID, new double[0][], new double[0][]);
  private Conjunction conjunction = Conjunction.ALWAYS;
  private @Nullable FaceCone cone;

  /** Prepares for half-widths up to {@code widest}. */
  StepProgram(StepGeometry geometry, RewardEpigraph epigraph, double widest) {
    this.geometry = geometry;
    this.epigraph = epigraph;
    d = geometry.constants().explorationCenter().dimension();
    int n = epigraph.reward().dimension();
    int size = d + 1 + epigraph.extras();
    atOrigin = epigraph.reward().at(new double[n]);
    price = WIDTH_PRICE * epigraph.reward().lipschitzConstant();
    widthTolerance = geometry.widthTolerance();
    double[] scales = new double[size];
    double[] upper = new double[size];
    Arrays.setAll(scales, k -> k < d ? geometry.actionScale() : geometry.scale());
    Arrays.setAll(upper, k -> 2 * (k < d ? geometry.constants().actionNorm() : geometry.radius()));
    double[] lower = Doubles.times(-1, upper);
    lower[d] = 0;
    upper[d] = widest;
    solver = new KelleyMethod(scales, lower, upper);
    objective = new double[size];
    row = new double[size];
    action = new double[d];
    center = new double[n];
    whitened = new double[d];
    extras = new double[epigraph.extras()];
    onCenter = new double[n];
    onAction = new double[d];
    onExtras = new double[extras.length];
    noExtras = new double[extras.length];
  }

  /** Solves the program, or stops once its value is known to be at most {@code cutoff}. */
  KelleyMethod.Outcome solve(
      ConfidenceRegion newConfidence,
      Conjunction newConjunction,
      @Nullable FaceCone newCone,
      double cutoff) {
    confidence = newConfidence;
    conjunction = newConjunction;
    cone = newCone;
    Arrays.fill(onCenter, 0);
    double onWidth = epigraph.objective(onCenter, onExtras);
    writeRow(confidence.estimate(), onCenter, onWidth - price, onExtras);
    System.arraycopy(row, 0, objective, 0, row.length);
    long before = solver.pivots();
    KelleyMethod.Outcome outcome = solver.maximize(objective, this, cutoff - atOrigin);
    geometry.pivots().add(solver.pivots() - before);
    unpack(solver.point());
    return outcome;
  }

  /** Returns a bound on the last program's value; it is the value if the program was solved. */
  double value() {
    return atOrigin + Doubles.dot(objective, solver.point());
  }

  /** Returns the number of pivots in all programs so far. */
  long pivots() {
    return solver.pivots();
  }

  /** Returns a copy of the last x. */
  double[] action() {
    return action.clone();
  }

  /** Returns the last Θ̂x, in an array that the next program overwrites. */
  double[] center() {
    return center;
  }

  /** Returns the last w, which may be above w(x). */
  double width() {
    return Math.max(0, solver.point()[d]);
  }

  /** Returns a solution for any action, with the last solution as a hint to its best response. */
  StepSolution solutionAt(double[] chosen) {
    double width = confidence.width(chosen);
    double[] response = epigraph.bestPoint(confidence.response(chosen), width, extras);
    return new StepSolution(
        chosen, width, response, epigraph.reward().at(response), Double.POSITIVE_INFINITY);
  }

  private void unpack(double[] point) {
    System.arraycopy(point, 0, action, 0, d);
    System.arraycopy(point, d + 1, extras, 0, extras.length);
    ConfidenceRegion.apply(confidence.estimate(), action, center);
    ConfidenceRegion.apply(confidence.whitening(), action, whitened);
  }

  @Override
  public void separate(double[] point) {
    unpack(point);
    double width = width();
    double noise = MARGIN_SHARE * geometry.margin() * geometry.constants().originClearance();
    separateActions(width);
    separateSafety(width);
    separateWidth(point[d], noise);
    if (cone != null) {
      separateCone(cone, point[d], noise);
    }
    double tolerance = geometry.margin() * geometry.scale() + geometry.roughness() * width;
    epigraph.separate(center, width, extras, tolerance, this);
  }

  private void separateActions(double width) {
    double onWidth = geometry.roughness() * geometry.actionScale() / geometry.scale();
    List<RobustConstraint> constraints = geometry.actions().constraints();
    for (int i = 0; i < constraints.size(); i++) {
      double excess = constraints.get(i).separate(action, 0, onAction);
      double offset = Doubles.dot(onAction, action) - excess;
      double margin =
          geometry.margin() * (Math.abs(offset) + geometry.constants().explorationRadius());
      margin += onWidth * width;
      if (excess > -margin / 2) {
        System.arraycopy(onAction, 0, row, 0, d);
        Arrays.fill(row, d, row.length, 0);
        row[d] = onWidth;
        solver.offer(row, excess + margin);
      }
    }
  }

  private void separateSafety(double width) {
    List<RobustConstraint> constraints = conjunction.constraints();
    for (int i = 0; i < constraints.size(); i++) {
      double excess = constraints.get(i).separate(center, width, onCenter);
      double spread = 0;
      for (double entry : onCenter) {
        spread += Math.abs(entry);
      }
      double offset = Doubles.dot(onCenter, center) + spread * width - excess;
      double margin =
          geometry.margin() * (Math.abs(offset) + geometry.constants().originClearance());
      margin += geometry.roughness() * width;
      if (excess > -margin / 2) {
        offer(onCenter, spread + geometry.roughness(), noExtras, excess + margin);
      }
    }
  }

  /** Asks for w ≥ ‖Wx‖, through a subgradient of the norm. */
  private void separateWidth(double width, double noise) {
    double needed = confidence.dualNorm(whitened);
    if (needed == 0 || needed * (1 + widthTolerance / 2) <= width + noise) {
      return;
    }
    confidence.subgradient(whitened, needed, 1 + widthTolerance, onAction);
    offerWhitened(-1, needed * (1 + widthTolerance) - width);
  }

  private void separateCone(FaceCone within, double width, double noise) {
    double factor = (1 + 2 * widthTolerance) / confidence.majorantDivisor();
    double[] majorant = within.majorant();
    double excess = width - factor * Doubles.dot(majorant, whitened);
    double tolerance = noise + widthTolerance / 4 * Math.abs(width);
    if (excess > tolerance) {
      for (int k = 0; k < d; k++) {
        onAction[k] = -factor * majorant[k];
      }
      offerWhitened(1, excess);
    }
    for (double[] facet : within.facets()) {
      double beyond = Doubles.dot(facet, whitened);
      if (beyond > tolerance) {
        System.arraycopy(facet, 0, onAction, 0, d);
        offerWhitened(0, beyond);
      }
    }
  }

  private void offerWhitened(double onWidth, double excess) {
    writeRow(confidence.whitening(), onAction, onWidth, noExtras);
    solver.offer(row, excess);
  }

  @Override
  public void offer(double[] centerWeights, double onWidth, double[] extraWeights, double excess) {
    writeRow(confidence.estimate(), centerWeights, onWidth, extraWeights);
    solver.offer(row, excess);
  }

  /** Writes weights·(matrix·x) + onWidth·w + extraWeights·extras as a row of the program. */
  private void writeRow(
      double[][] matrix, double[] weights, double onWidth, double[] extraWeights) {
    for (int k = 0; k < d; k++) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * matrix[i][k];
      }
      row[k] = sum;
    }
    row[d] = onWidth;
    System.arraycopy(extraWeights, 0, row, d + 1, extraWeights.length);
  }
}
