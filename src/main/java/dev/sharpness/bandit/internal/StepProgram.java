package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.solve.KelleyMethod;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One convex program of the optimistic step. Its variables are the action x, a half-width w and
 * those of the reward; it asks that x be in A, that w ≥ w(x), and that the cube of half-width w
 * around Θ̂x meet a clause's convex constraints. With a cone it also asks that Wx lie in the cone,
 * and that w stay below the cone's linear ceiling on w(x).
 */
final class StepProgram implements KelleyMethod.Oracle, Optimism.Cuts {
  /** The relative precision of w. */
  static final double WIDTH_TOLERANCE = 1e-6;

  /** The price of w, relative to M: of equally good solutions, the one with the least w wins. */
  private static final double WIDTH_PRICE = 1e-7;

  /** The part of the margin that the errors in w and in the reward may use up. */
  private static final double MARGIN_SHARE = 0.02;

  private final Arena arena;
  private final Optimism optimism;
  private final int d;
  private final double atOrigin;
  private final double price;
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

  private Forecast forecast = new Forecast(new double[0][], new double[0][], false);
  private Clause clause = Clause.ALWAYS;
  private @Nullable Cone cone;

  /** Prepares for half-widths up to {@code widest}. */
  StepProgram(Arena arena, Optimism optimism, double widest) {
    this.arena = arena;
    this.optimism = optimism;
    d = arena.constants().explorationCenter().dimension();
    int n = optimism.reward().dimension();
    int size = d + 1 + optimism.extras();
    atOrigin = optimism.reward().at(new double[n]);
    price = WIDTH_PRICE * optimism.reward().lipschitzConstant();
    double[] scales = new double[size];
    double[] upper = new double[size];
    Arrays.setAll(scales, k -> k < d ? arena.actionScale() : arena.scale());
    Arrays.setAll(upper, k -> 2 * (k < d ? arena.constants().actionNorm() : arena.radius()));
    double[] lower = Doubles.times(-1, upper);
    lower[d] = 0;
    upper[d] = widest;
    solver = new KelleyMethod(scales, lower, upper);
    objective = new double[size];
    row = new double[size];
    action = new double[d];
    center = new double[n];
    whitened = new double[d];
    extras = new double[optimism.extras()];
    onCenter = new double[n];
    onAction = new double[d];
    onExtras = new double[extras.length];
    noExtras = new double[extras.length];
  }

  /** Solves the program, or stops once its value is known to be at most {@code cutoff}. */
  KelleyMethod.Outcome solve(
      Forecast newForecast, Clause newClause, @Nullable Cone newCone, double cutoff) {
    forecast = newForecast;
    clause = newClause;
    cone = newCone;
    Arrays.fill(onCenter, 0);
    double onWidth = optimism.objective(onCenter, onExtras);
    writeRow(forecast.estimate(), onCenter, onWidth - price, onExtras);
    System.arraycopy(row, 0, objective, 0, row.length);
    KelleyMethod.Outcome outcome = solver.maximize(objective, this, cutoff - atOrigin);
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

  /** Returns a plan for any action, with the last solution as a hint to its best response. */
  Plan planFor(double[] chosen) {
    double width = forecast.width(chosen);
    double[] hoped = optimism.bestPoint(forecast.response(chosen), width, extras);
    return new Plan(chosen, width, hoped, optimism.reward().at(hoped), Double.POSITIVE_INFINITY);
  }

  private void unpack(double[] point) {
    System.arraycopy(point, 0, action, 0, d);
    System.arraycopy(point, d + 1, extras, 0, extras.length);
    Forecast.apply(forecast.estimate(), action, center);
    Forecast.apply(forecast.whitening(), action, whitened);
  }

  @Override
  public void separate(double[] point) {
    unpack(point);
    double width = width();
    double noise = MARGIN_SHARE * arena.margin() * arena.constants().originClearance();
    separateActions();
    separateSafety(width);
    separateWidth(point[d], noise);
    if (cone != null) {
      separateCone(cone, point[d], noise);
    }
    optimism.separate(center, width, extras, arena.margin() * arena.scale(), this);
  }

  private void separateActions() {
    List<Constraint> constraints = arena.actions().constraints();
    for (int i = 0; i < constraints.size(); i++) {
      double excess = constraints.get(i).separate(action, 0, onAction);
      double offset = Doubles.dot(onAction, action) - excess;
      double margin = arena.margin() * (Math.abs(offset) + arena.constants().explorationRadius());
      if (excess > -margin / 2) {
        System.arraycopy(onAction, 0, row, 0, d);
        Arrays.fill(row, d, row.length, 0);
        solver.offer(row, excess + margin);
      }
    }
  }

  private void separateSafety(double width) {
    List<Constraint> constraints = clause.constraints();
    for (int i = 0; i < constraints.size(); i++) {
      double excess = constraints.get(i).separate(center, width, onCenter);
      double spread = 0;
      for (double entry : onCenter) {
        spread += Math.abs(entry);
      }
      double offset = Doubles.dot(onCenter, center) + spread * width - excess;
      double margin = arena.margin() * (Math.abs(offset) + arena.constants().originClearance());
      if (excess > -margin / 2) {
        offer(onCenter, spread, noExtras, excess + margin);
      }
    }
  }

  /** Asks for w ≥ ‖Wx‖, through the gradient of the norm. */
  private void separateWidth(double width, double noise) {
    double needed = forecast.round() ? Doubles.length(whitened) : Doubles.maxAbs(whitened);
    if (needed == 0 || needed * (1 + WIDTH_TOLERANCE / 2) <= width + noise) {
      return;
    }
    double left = 1 + WIDTH_TOLERANCE;
    for (int k = 0; k < d; k++) {
      if (forecast.round()) {
        onAction[k] = left * whitened[k] / needed;
      } else {
        onAction[k] = Math.abs(whitened[k]) == needed ? Math.copySign(left, whitened[k]) : 0;
        left -= Math.abs(onAction[k]);
      }
    }
    offerWhitened(-1, needed * (1 + WIDTH_TOLERANCE) - width);
  }

  private void separateCone(Cone within, double width, double noise) {
    // The ℓ1 set's W already has the factor √d of a face's ceiling.
    double factor = (1 + 2 * WIDTH_TOLERANCE) / (forecast.round() ? 1 : Math.sqrt(d));
    double[] ceiling = within.ceiling();
    double excess = width - factor * Doubles.dot(ceiling, whitened);
    double tolerance = noise + WIDTH_TOLERANCE / 4 * Math.abs(width);
    if (excess > tolerance) {
      for (int k = 0; k < d; k++) {
        onAction[k] = -factor * ceiling[k];
      }
      offerWhitened(1, excess);
    }
    for (double[] wall : within.walls()) {
      double beyond = Doubles.dot(wall, whitened);
      if (beyond > tolerance) {
        System.arraycopy(wall, 0, onAction, 0, d);
        offerWhitened(0, beyond);
      }
    }
  }

  private void offerWhitened(double onWidth, double excess) {
    writeRow(forecast.whitening(), onAction, onWidth, noExtras);
    solver.offer(row, excess);
  }

  @Override
  public void offer(double[] centerWeights, double onWidth, double[] extraWeights, double excess) {
    writeRow(forecast.estimate(), centerWeights, onWidth, extraWeights);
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
