package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.convex.Sandwich;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.oracle.Erosion;
import dev.sharpness.sets.internal.polytope.ChebyshevCenter;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A convex set less a norm ball, {x : x + ball ⊆ set}.
 *
 * <p>It distributes over the parts of an intersection. A row moves in by its dual norm, a ball less
 * a ball of its own norm is a ball, and any convex set less a polytope is the intersection of its
 * translates by the corners. Where none of these applies, a {@link Sandwich} of the shrunk set
 * gives a polytope inside it; above three dimensions, a smaller copy of the set does.
 */
public final class BallSubtraction {
  private BallSubtraction() {}

  /**
   * Shrinks a normal form of {@link ConvexShapes} by a Δ that is not negative.
   *
   * @throws OutsideTheoryException if the set is no body, or Δ is above the maximum shrinkage
   * @throws LimitExceededException if no point is proved to be left, nor that none is
   */
  public static Shrunk of(Shape form, Rational delta, Norm norm) {
    if (form instanceof Polytope polytope) {
      return ofPolytope(polytope.requireBody(), delta, norm);
    }
    ConvexBody body = ConvexBody.of(form).orElseThrow();
    if (delta.signum() == 0) {
      return Shrunk.of(form, true);
    }
    Erosion.LargestBall ball = body.local().largestBall(norm);
    Frame frame = body.local().frame();
    Enclosure maxShrinkage = frame.length(ball.radius());
    if (delta.compareTo(frame.exactLength(ball.radius().upper())) > 0) {
      throw Shrunk.tooFar(delta, maxShrinkage);
    }
    List<Shape> parts = ConvexShapes.parts(form);
    List<Optional<Shrunk>> closed = parts.stream().map(p -> closedForm(p, delta, norm)).toList();
    Rational depth = frame.exactLength(ball.radius().lower());
    if (closed.stream().allMatch(Optional::isPresent)) {
      Shrunk result = Shrunk.intersection(closed.stream().map(Optional::get).toList());
      if (delta.compareTo(depth) > 0 && ConvexShapes.isEmpty(result.shape())) {
        throw result.loss().isEmpty()
            ? Shrunk.tooFar(delta, maxShrinkage)
            : Shrunk.undecided(delta, maxShrinkage);
      }
      return result;
    }
    RationalVector center = frame.toWorld(ball.center());
    if (delta.compareTo(depth) >= 0) {
      RationalVector point =
          exactCenter(parts, delta, norm)
              .or(() -> Optional.of(center).filter(proved -> delta.equals(depth)))
              .orElseThrow(() -> Shrunk.undecided(delta, maxShrinkage));
      return Shrunk.inner(
          Polytope.hull(List.of(point)),
          "no point was found with more margin than delta, and only the centre is kept");
    }
    Rational fraction = delta.dividedBy(depth);
    if (form.dimension() <= Sandwich.MAX_DIMENSION) {
      return Sandwich.ofShrunk(body.local(), norm, ball, Enclosure.of(delta).upper());
    }
    if (form instanceof Ellipsoid ellipsoid && norm.equals(Norm.EUCLIDEAN)) {
      return innerEllipsoid(ellipsoid, delta, fraction);
    }
    return Shrunk.intersection(
        IntStream.range(0, parts.size())
            .mapToObj(i -> closed.get(i).orElseGet(() -> scaled(parts.get(i), center, fraction)))
            .toList());
  }

  private static Shrunk ofPolytope(Polytope polytope, Rational delta, Norm norm) {
    Shrunk result = closedForm(polytope, delta, norm).orElseThrow();
    if (!ConvexShapes.isEmpty(result.shape())) {
      return result;
    }
    Rational least = depth(polytope, norm, RationalInterval::upper);
    Rational most =
        result.loss().isEmpty() ? least : depth(polytope, norm, RationalInterval::lower);
    Enclosure maxShrinkage =
        Enclosure.between(Enclosure.of(least).lower(), Enclosure.of(most).upper());
    throw delta.compareTo(most) > 0
        ? Shrunk.tooFar(delta, maxShrinkage)
        : Shrunk.undecided(delta, maxShrinkage);
  }

  /** Returns the maximum shrinkage, with one end of its bounds for each row's dual norm. */
  private static Rational depth(
      Polytope polytope, Norm norm, Function<RationalInterval, Rational> end) {
    List<IntegerVector> rows = Polyhedron.of(polytope).rows();
    return ChebyshevCenter.of(
            polytope.dimension(),
            rows,
            j -> end.apply(NormBounds.of(norm.dual(), rows.get(j).headVector())))
        .depth();
  }

  /**
   * Returns the centre of a part, if exact arithmetic shows it to be Δ deep in all of them. At Δ =
   * H no search in floating point can.
   */
  private static Optional<RationalVector> exactCenter(
      List<Shape> parts, Rational delta, Norm norm) {
    return parts.stream()
        .flatMap(
            part ->
                part instanceof Ball ball
                    ? Stream.of(ball.center())
                    : ConvexShapes.asEllipsoid(part).map(Ellipsoid::center).stream())
        .filter(x -> parts.stream().allMatch(part -> surelyHolds(part, new Ball(x, delta, norm))))
        .findFirst();
  }

  private static boolean surelyHolds(Shape part, Ball ball) {
    if (part instanceof Ball outer && isInBallOf(outer.norm(), ball.norm())) {
      Rational apart = NormBounds.of(outer.norm(), outer.center().minus(ball.center())).upper();
      return apart.plus(ball.radius()).compareTo(outer.radius()) <= 0;
    }
    if (part instanceof Ellipsoid ellipsoid && isInBallOf(Norm.EUCLIDEAN, ball.norm())) {
      return ellipsoid.center().equals(ball.center())
          && isSemidefinite(shifted(ellipsoid, ball.radius().times(ball.radius())));
    }
    return part instanceof Polytope polytope
        && polytope.shrink(ball.radius(), ball.norm()).contains(ball.center());
  }

  /** The unit balls grow with p. */
  private static boolean isInBallOf(Norm outer, Norm inner) {
    return inner.equals(outer) || inner.p() < outer.p();
  }

  /** Eliminates symmetrically: no pivot may be negative, and a zero one needs a zero row. */
  private static boolean isSemidefinite(List<RationalVector> symmetric) {
    List<RationalVector> rows = new ArrayList<>(symmetric);
    for (int k = 0; k < rows.size(); k++) {
      RationalVector row = rows.get(k);
      if (row.isZero()) {
        continue;
      }
      if (row.get(k).signum() <= 0) {
        return false;
      }
      for (int i = k + 1; i < rows.size(); i++) {
        Budget.current().check();
        rows.set(i, rows.get(i).minus(row.times(rows.get(i).get(k).dividedBy(row.get(k)))));
      }
    }
    return true;
  }

  /** Returns Q − shift·I. */
  private static List<RationalVector> shifted(Ellipsoid ellipsoid, Rational shift) {
    List<RationalVector> scalar = Matrices.scalar(ellipsoid.dimension(), shift);
    return IntStream.range(0, scalar.size())
        .mapToObj(i -> ellipsoid.shape().get(i).minus(scalar.get(i)))
        .toList();
  }

  private static Optional<Shrunk> closedForm(Shape part, Rational delta, Norm norm) {
    int m = part.dimension();
    if (part instanceof Polytope polytope) {
      boolean exact =
          delta.signum() == 0
              || polytope.rows().stream()
                  .allMatch(r -> NormBounds.of(norm.dual(), r.normal()).isExact());
      return Optional.of(Shrunk.of(polytope.shrink(delta, norm), exact));
    }
    if (part instanceof Ball ball && (ball.norm().equals(norm) || ball.norm().equals(Norm.ONE))) {
      RationalInterval rate =
          ball.norm().equals(norm)
              ? RationalInterval.exactly(Rational.ONE)
              : NormBounds.of(norm.dual(), RationalVector.generate(m, i -> Rational.ONE));
      Rational radius = ball.radius().minus(delta.times(rate.upper()));
      Shape smaller =
          radius.signum() < 0
              ? ConvexShapes.empty(m)
              : new Ball(ball.center(), radius, ball.norm());
      return Optional.of(Shrunk.of(smaller, rate.isExact()));
    }
    double corners = norm.equals(Norm.ONE) ? 2.0 * m : Math.pow(2, m);
    if (!(norm.isPolyhedral() || m == 1) || corners > SetSubtraction.MAX_TRANSLATES) {
      return Optional.empty();
    }
    return ConvexShapes.asPolytope(new Ball(RationalVector.zero(m), delta, norm))
        .map(ball -> SetSubtraction.byCorners(part, ball.vertices()));
  }

  /**
   * By convexity, a set that holds a ball about c holds its copy at 1 − f plus f times the ball.
   */
  static Shrunk scaled(Shape part, RationalVector center, Rational fraction) {
    Rational factor = shortBelow(Rational.ONE.minus(fraction));
    Shape copy =
        new AffineImage(
            Matrices.scalar(part.dimension(), factor),
            center.times(Rational.ONE.minus(factor)),
            part);
    return Shrunk.inner(
        ConvexShapes.normalForm(copy),
        "its curved parts are copies at a scale of " + Numerals.of(factor));
  }

  /**
   * For any s between 0 and 1, the ellipsoid (1 − s)(Q − Δ²/s·I) plus the ball lies in Q's
   * (Kurzhanski and Vályi). With s = Δ/H it is exact along the shortest axis.
   */
  private static Shrunk innerEllipsoid(Ellipsoid ellipsoid, Rational delta, Rational fraction) {
    Rational rest = shortBelow(Rational.ONE.minus(fraction));
    Rational shift = delta.times(delta).dividedBy(Rational.ONE.minus(rest));
    List<RationalVector> shape =
        shifted(ellipsoid, shift).stream().map(row -> row.times(rest)).toList();
    return Shrunk.inner(
        new Ellipsoid(ellipsoid.center(), shape),
        "an ellipsoid that is exact along the shortest axis");
  }

  /** Returns a simple fraction within a billionth below a positive number. */
  private static Rational shortBelow(Rational number) {
    return new RationalInterval(number.times(Rational.of(999_999_999, 1_000_000_000)), number)
        .simplest();
  }
}
