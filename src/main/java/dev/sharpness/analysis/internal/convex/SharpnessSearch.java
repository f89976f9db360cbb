package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.convex.Ascent;
import dev.sharpness.sets.internal.convex.Chamber;
import dev.sharpness.sets.internal.convex.ConstraintSet;
import dev.sharpness.sets.internal.convex.ConvexMaximum;
import dev.sharpness.sets.internal.convex.Erosion;
import dev.sharpness.sets.internal.convex.LocalBody;
import dev.sharpness.sets.internal.convex.Sweeps;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Sharp(Δ)/Δ of a convex body, in local coordinates: the maximum of the convex function {@link
 * Loss}.
 *
 * <p>{@link Ascent} gives a value that is attained, and {@link ConvexMaximum} a bound from above. A
 * polytope around a curved body has to be the finer the smaller Δ is. But in each direction the
 * support that is lost is convex in Δ, so the ratio at any larger Δ′ bounds the ratio at Δ. The
 * search therefore descends a ladder of Δ′, and most of the body is dismissed on the top rung.
 */
final class SharpnessSearch {
  /** The relative gap that is aimed at, which leaves room for the rounding of the result. */
  static final double GAP = 0.9 * Engine.TOLERANCE;

  /** The top rung of the ladder, as a fraction of H, and the ratio between two rungs. */
  private static final double TOP_RUNG = 0.4;

  private static final double RUNG_RATIO = 3;

  /** A rung is left when its gap is this fraction of what its own maximum is too high by. */
  private static final double RUNG_GAP = 0.3;

  /** The relative accuracy of projections and supports, in the search and in the ascent. */
  private static final double SEARCH_ACCURACY = GAP / 20;

  private static final double ASCENT_ACCURACY = 1e-9;

  /** The share of the time that goes into looking for peaks, at most. */
  private static final double EXPLORING = 0.3;

  private final LocalBody body;
  private final Erosion erosion;
  private final Erosion.LargestBall ball;
  private final double least;
  private final double most;
  private final Loss loss;
  private final Ascent ascent;
  private double upper = Double.POSITIVE_INFINITY;

  /** Prepares for a Δ from {@code least} to {@code most}, which is below the ball's radius. */
  SharpnessSearch(LocalBody body, Norm norm, Erosion.LargestBall ball, double least, double most) {
    this.body = body;
    this.ball = ball;
    this.least = least;
    this.most = most;
    erosion = body.erosion(norm);
    loss = loss(most, ASCENT_ACCURACY);
    ascent = new Ascent(body.within(ASCENT_ACCURACY * most), loss, body.dimension());
  }

  private Loss loss(double delta, double accuracy) {
    ConstraintSet shrunk = erosion.shrunk(delta == most ? least : delta, delta, ball.center());
    return new Loss(shrunk, delta, accuracy, body.fuzz());
  }

  /** Narrows the ratio, of which {@code known} is an enclosure, until the budget is spent. */
  void run(Enclosure known, Supplier<Chamber> chamber) {
    upper = known.upper();
    Budget budget = Budget.current();
    budget.share(EXPLORING).call(() -> ascent.explore(upper / (1 + GAP)));
    DoubleSupplier floor = () -> Math.max(known.lower(), ascent.value());
    ConvexMaximum search = null;
    double rung = Math.max(most, TOP_RUNG * ball.radius().lower());
    while (upper > floor.getAsDouble() * (1 + GAP) && !budget.isSpent()) {
      rung = rung < 1.5 * most ? most : rung;
      ConvexMaximum.Body support = body.within(SEARCH_ACCURACY * rung);
      if (search == null) {
        Chamber part = chamber.get();
        double radius = body.cornerDistance(part.center());
        search = new ConvexMaximum(support, part, radius, loss(rung, SEARCH_ACCURACY));
      } else {
        search.switchTo(support, loss(rung, SEARCH_ACCURACY));
      }
      descend(search, floor, rung == most);
      if (rung == most) {
        return;
      }
      rung /= RUNG_RATIO;
    }
  }

  private void descend(ConvexMaximum search, DoubleSupplier floor, boolean last) {
    Budget budget = Budget.current();
    double climbed = floor.getAsDouble();
    while (!budget.isSpent()) {
      double attained = floor.getAsDouble();
      double own = Math.max(attained, search.lower());
      double enough = own * (1 + GAP) + (last ? 0 : RUNG_GAP * (own - attained));
      if (upper <= enough || !search.improve(enough)) {
        break;
      }
      budget.report("sharpness", Double.NaN);
    }
    upper = Math.min(upper, search.upper());
    if (search.lower() > climbed) {
      ascent.climbFrom(search.best());
    }
  }

  /** Returns a number that Sharp(least)/most is not below. */
  double lower() {
    return ascent.value();
  }

  /** Returns a number that Sharp(Δ)/Δ is not above, for any Δ up to {@code most}. */
  double upper() {
    return upper;
  }

  /** Returns the point that loses most, of those that were found. */
  double[] from() {
    return ascent.best();
  }

  /** Returns its nearest point in the shrunk set. */
  double[] to() {
    return loss.nearest(from());
  }

  /** Returns a bound on the diameter of the set shrunk by {@code most}. */
  double shrunkDiameter() {
    int m = body.dimension();
    ConstraintSet shrunk = erosion.shrunk(most, most, ball.center());
    double[] widths = new double[m];
    for (int i = 0; i < 2 * m; i++) {
      widths[i / 2] += shrunk.support(Sweeps.axis(m, i), SEARCH_ACCURACY * most).bound();
    }
    return Doubles.length(widths) + body.fuzz();
  }
}
