package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.oracle.ConstraintSet;
import dev.sharpness.sets.internal.oracle.ConvexMaximum;
import dev.sharpness.sets.internal.oracle.Erosion;
import dev.sharpness.sets.internal.oracle.FundamentalDomain;
import dev.sharpness.sets.internal.oracle.MaximaOverBalls;
import dev.sharpness.sets.internal.oracle.OuterPolytope;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Polytopes inside and around a convex set. The outer one is cut until every vertex is near the
 * set; the hull of the vertices' projections is then as near from within.
 */
public final class Sandwich {
  /**
   * A polytope inside a set.
   *
   * @param gap no point of the set is farther than this from it, however early the search ended
   */
  public record Inner(Polytope polytope, double gap) {}

  /** Above this dimension, no polytope of a useful size is close to a curved set. */
  public static final int MAX_DIMENSION = 3;

  /** Exact hulls of many more points than this take too long to be of use. */
  private static final int MAX_VERTICES = 6_000;

  /** Projections and the rounding of the points each take this fraction of the gap. */
  private static final double ACCURACY = 0.02;

  private static final double COARSEST = 0.05;
  private static final double REFINEMENT = 8;

  /** The last of the {@link #tolerances} is above this, by dimension. */
  private static final double[] FINEST = {1e-7, 1e-7, 1e-7, 5e-4, 5e-3};

  private final Frame frame;
  private final ConstraintSet set;
  private final double[] interior;
  private final double tolerance;
  private final double gap;
  private final ConvexMaximum search;

  /** Aims at a gap of {@code tolerance} times the set's size. */
  private Sandwich(Frame frame, ConstraintSet set, ConvexMaximum.Body body, double tolerance) {
    this.frame = frame;
    this.set = set;
    this.tolerance = tolerance;
    interior = set.interior();
    int m = interior.length;
    double[] corner = new double[m];
    for (int i = 0; i < 2 * m; i++) {
      double[] axis = MaximaOverBalls.axis(m, i);
      double reach = body.support(axis, ConvexBody.TOLERANCE).bound() - Doubles.dot(axis, interior);
      corner[i / 2] = Math.max(corner[i / 2], reach);
    }
    gap = tolerance * Doubles.maxAbs(corner);
    search =
        new ConvexMaximum(
            body, FundamentalDomain.whole(interior), Doubles.length(corner), this::distance);
    Budget budget =
        Budget.current().share(TimePolicy.EVEN_SHARE).atLeast(TimePolicy.APPROXIMATION_SECONDS);
    boolean open = true;
    while (open) {
      open = search.size() < MAX_VERTICES && !budget.isSpent() && search.improve(gap);
    }
  }

  /** Returns whether the search aimed at this tolerance, and has reached it. */
  boolean isFinishedAt(double aim) {
    return aim == tolerance && search.upper() <= gap;
  }

  static Sandwich of(LocalBody body, double tolerance) {
    return new Sandwich(body.frame(), body.constraints(), body, tolerance);
  }

  /**
   * Returns a relative gap that takes a few hundred vertices in the plane, or thousands in space.
   */
  public static double tolerance(int dimension) {
    return dimension < MAX_DIMENSION ? 1e-4 : 2e-3;
  }

  /** Returns ever smaller relative gaps, down to the finest that a few thousand vertices reach. */
  public static double[] tolerances(int dimension) {
    double finest = dimension < FINEST.length ? FINEST[dimension] : COARSEST;
    return DoubleStream.iterate(COARSEST, gap -> gap >= finest, gap -> gap / REFINEMENT).toArray();
  }

  /** Returns a polytope inside the body shrunk by a Δ that is below the ball's radius. */
  public static Inner ofEroded(LocalBody body, Norm norm, Erosion.LargestBall ball, double delta) {
    int m = body.dimension();
    double local = Math.min(body.frame().toLocal(delta), ball.radius().lower());
    ConstraintSet set = body.erosion(norm).shrunk(local, local, ball.center());
    return new Sandwich(body.frame(), set, set, tolerance(m))
        .inner((ball.radius().lower() - local) / m);
  }

  /** The distance to the set. Its hint is the projection. */
  private ConvexMaximum.Estimate distance(double[] point, double[] hint, double enough) {
    ConstraintSet.Projection nearest =
        set.project(point, (outer, inner) -> inner - outer <= ACCURACY * Math.max(gap, outer));
    return new ConvexMaximum.Estimate(
        Doubles.distance(point, nearest.point()), nearest.side(), nearest.point());
  }

  Polytope outer() {
    return Polytope.of(
        search
            .vertices()
            .flatMap(vertex -> Arrays.stream(vertex.rows))
            .distinct()
            .map(row -> frame.toWorld(row.normal(), row.offset()))
            .toList());
  }

  /**
   * Returns the inner polytope. Its points are pulled in by a little, which makes room to round
   * them to short decimals.
   *
   * @param depth half the side of a cube about the interior point that lies in the set
   */
  Inner inner(double depth) {
    double pull = ACCURACY * tolerance;
    Rational room = frame.exactLength(pull * depth);
    List<double[]> points = new ArrayList<>();
    double farthest = gap;
    // The outer polytope holds the set, and a distance to a convex set is largest at a vertex.
    for (OuterPolytope.Vertex vertex : search.vertices().toList()) {
      double[] point = interior;
      if (room.signum() > 0 && vertex.hint.length > 0) {
        // Rounding to decimals takes half of the room, and a hint's own error may take the rest.
        point =
            set.fuzz(vertex.interpolations) < pull * depth / 2
                ? vertex.hint
                : set.inside(vertex.hint);
        points.add(point);
      }
      farthest = Math.max(farthest, Doubles.distance(vertex.point, point));
    }
    if (points.size() < search.vertices().count()) {
      points.add(interior);
    }
    Enclosure bound = Enclosure.exactly(farthest * (1 + 2 * ACCURACY * interior.length));
    return new Inner(
        room.signum() == 0
            ? Polytope.hull(List.of(frame.toWorld(interior)))
            : hull(points, pull, room),
        frame.length(bound).upper());
  }

  /**
   * Pulls points towards the interior point by a fraction, and moves each by less than {@code
   * room}.
   */
  private Polytope hull(List<double[]> points, double pull, Rational room) {
    RationalVector center = frame.toWorld(interior);
    int decimals =
        new BigDecimal(room.numerator())
            .divide(new BigDecimal(room.denominator()), new MathContext(1, RoundingMode.DOWN))
            .scale();
    Rational keep = Rational.ONE.minus(Rational.ofBinary(pull));
    return Polytope.hull(
        points.stream()
            .sorted(Comparator.comparingDouble(this::bearing))
            .map(frame::toWorld)
            .map(point -> center.plus(point.minus(center).times(keep)))
            .map(
                point ->
                    RationalVector.generate(interior.length, i -> rounded(point.get(i), decimals)))
            .distinct()
            .toList());
  }

  /** Puts the corners of a polygon in order. */
  private double bearing(double[] point) {
    int last = point.length - 1;
    return Math.atan2(point[last] - interior[last], point[0] - interior[0]);
  }

  private static Rational rounded(Rational number, int decimals) {
    return Rational.of(
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), decimals, RoundingMode.HALF_EVEN));
  }
}
