package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.internal.Budget;
import java.util.SplittableRandom;

/**
 * Local maxima of a convex function over a convex body, by conditional gradients: go to the body's
 * extreme point along the gradient, and repeat. No step loses, and every value is attained.
 */
public final class Ascent {
  /** A climb ends when a step gains less than this fraction. */
  private static final double LEVEL = 1e-10;

  /** The steps that a trial start is given, and those that the best one is. */
  private static final int TRIAL_STEPS = 4;

  private static final int FINAL_STEPS = 40;

  /** Up to this dimension, the search that follows finds the highest peak soon enough. */
  private static final int LOW_DIMENSION = 3;

  private static final int STARTS_PER_DIMENSION = 6;

  private final ConvexMaximum.Body body;
  private final ConvexMaximum.Objective objective;
  private double value = Double.NEGATIVE_INFINITY;
  private double[] best;

  /** Starts from the body's extreme point along the diagonal. */
  public Ascent(ConvexMaximum.Body body, ConvexMaximum.Objective objective, int dimension) {
    this.body = body;
    this.objective = objective;

    best = body.support(Sweeps.cubeCorner(dimension, 0)).point();
    climb(best, 1);
  }

  /** Returns a number that the function is not below at {@link #best}. */
  public double value() {
    return value;
  }

  /** Returns the highest point so far. */
  public double[] best() {
    return best.clone();
  }

  /**
   * Tries the axes and, in higher dimensions, random directions, until a value is enough; returns
   * the best.
   */
  public double explore(double enough) {
    int m = best.length;
    SplittableRandom random = new SplittableRandom(m);
    int starts = m <= LOW_DIMENSION ? 2 * m : STARTS_PER_DIMENSION * m;
    for (int i = 0; i < starts && value < enough && !Budget.current().isSpent(); i++) {
      double[] direction = i < 2 * m ? Sweeps.axis(m, i) : random.doubles(m, -1, 1).toArray();
      climb(body.support(direction).point(), TRIAL_STEPS);
    }
    climbFrom(best);
    return value;
  }

  /** Climbs from a point of the body to the top of its peak. */
  public void climbFrom(double[] start) {
    climb(start, FINAL_STEPS);
  }

  private void climb(double[] start, int steps) {
    double[] point = start;
    double last = Double.NEGATIVE_INFINITY;
    for (int step = 1; ; step++) {
      Cut tangent = objective.at(point, new double[0], 0).tangent();
      double here = tangent.violation(point);
      if (here > value) {
        value = here;
        best = point;
      }
      if (step == steps || here - last <= LEVEL * here || Budget.current().isSpent()) {
        return;
      }
      last = here;
      point = body.support(tangent.normal()).point();
    }
  }
}
