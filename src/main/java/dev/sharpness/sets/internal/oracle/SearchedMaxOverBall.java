package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBall;

/**
 * The largest φ over a curved ball: local ascent from below, and from above the Lipschitz bound or,
 * where that does not settle the matter, {@link ConvexMaximum}. Only the sign and the size of the
 * answer are of use, so the search stops once its ends agree to a factor of two.
 */
final class SearchedMaxOverBall implements MaxOverBall {
  /** Values of φ that are this close count as equal: rounding allows no better. */
  private static final double NOISE = 5e-14;

  private static final int ASCENT_STEPS = 12;

  /** Where the ball touches along a curve or a surface, no number of steps would be enough. */
  private static final int SEARCH_STEPS = 20_000;

  private final ConvexConstraint constraint;
  private final NormBall ball;
  private final NormBall dual;
  private final double lipschitz;
  private final double noise;

  SearchedMaxOverBall(ConvexConstraint constraint, Norm norm) {
    this.constraint = constraint;
    ball = NormBall.of(norm);
    dual = NormBall.of(norm.dual());
    lipschitz = constraint.lipschitz(norm);
    noise = NOISE * Math.min(1, lipschitz);
  }

  @Override
  public OracleAnswer read(double[] center, double radius) {
    OracleAnswer middle = constraint.read(center);
    Ascent ascent = new Ascent(center, radius, middle.cut().get());
    double upper = MaximaOverBalls.byLipschitz(middle, radius * lipschitz);
    IterationLimit ascending = new IterationLimit(ASCENT_STEPS);
    while (upper > enough(ascent.lower) && ascending.lasts()) {
      ascent.at(ball.extremeOnSphere(ascent.best.normal()), new double[0], 0);
    }
    if (upper > enough(ascent.lower)) {
      int m = center.length;
      ConvexMaximum search =
          new ConvexMaximum(
              this::support, FundamentalDomain.whole(new double[m]), Math.sqrt(m), ascent);
      IterationLimit iterations = new IterationLimit(SEARCH_STEPS);
      boolean open = true;
      while (open) {
        open = iterations.lasts() && search.improve(enough(ascent.lower));
      }
      upper = Math.min(upper, search.upper());
    }
    Cut cut = new Cut(ascent.best.normal(), ascent.best.offset(), ascent.best.aim() - 2 * noise);
    return new OracleAnswer(upper, () -> cut);
  }

  private double enough(double lower) {
    return noise + (lower > 0 ? 2 * lower : lower / 2);
  }

  private SupportPoint support(double[] direction, double tolerance) {
    return new SupportPoint(dual.lengthAbove(direction), ball.extremeOnSphere(direction));
  }

  /** φ on the unit ball, which remembers the tangent that rises highest there. */
  private final class Ascent implements ConvexMaximum.Objective {
    private final double[] center;
    private final double radius;
    private Cut best;
    private double lower;

    Ascent(double[] center, double radius, Cut first) {
      this.center = center;
      this.radius = radius;
      best = first;
      lower = top(first);
    }

    private double top(Cut cut) {
      return Doubles.dot(cut.normal(), center) + radius * dual.length(cut.normal()) - cut.offset();
    }

    @Override
    public ConvexMaximum.Estimate at(double[] v, double[] hint, double enough) {
      OracleAnswer answer = constraint.read(Doubles.plus(center, radius, v));
      if (answer.excess() <= lower) {
        return new ConvexMaximum.Estimate(answer.excess(), Cut.of(v, Double.MAX_VALUE), hint);
      }
      Cut cut = answer.cut().get();
      double top = top(cut);
      if (top > lower) {
        best = cut;
        lower = top;
      }
      Cut onBall =
          Cut.of(
              Doubles.times(radius, cut.normal()),
              cut.offset() - Doubles.dot(cut.normal(), center));
      return new ConvexMaximum.Estimate(answer.excess(), onBall, hint);
    }
  }
}
