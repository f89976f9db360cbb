package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.oracle.SemiAxis;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A set to subtract, known by convex sets in normal form whose union holds it. It may be flat. */
public final class Subtrahend {
  private final List<Shape> pieces;
  private final boolean whole;
  private final IdentityHashMap<Shape, Optional<ConvexBody>> bodies = new IdentityHashMap<>();

  /**
   * Keeps the pieces that have a point.
   *
   * @param whole whether their union is the set itself
   * @throws OutsideTheoryException if none has, or one is unbounded
   */
  public Subtrahend(List<Shape> pieces, boolean whole) {
    this.pieces = pieces.stream().filter(piece -> !ConvexShapes.isEmpty(piece)).toList();
    this.whole = whole;
    if (this.pieces.isEmpty()) {
      throw new OutsideTheoryException(
          OutsideTheoryException.Reason.EMPTY, "the set to subtract is empty");
    }
    if (this.pieces.stream().anyMatch(piece -> piece instanceof Polytope p && !p.isBounded())) {
      throw new OutsideTheoryException(
          OutsideTheoryException.Reason.UNBOUNDED, "the set to subtract is unbounded");
    }
  }

  /** Returns the convex pieces. */
  public List<Shape> pieces() {
    return pieces;
  }

  /** Returns whether the union of the pieces is the set itself. */
  public boolean isWhole() {
    return whole;
  }

  /** Returns whether {@link #support} is exact but for the rounding of roots. */
  public boolean hasClosedForm() {
    return whole
        && pieces.stream()
            .map(piece -> piece instanceof AffineImage image ? image.source() : piece)
            .noneMatch(Intersection.class::isInstance);
  }

  /** Returns the vertices of the set's convex hull, if that is a polytope with so few. */
  public Optional<List<RationalVector>> corners(int limit) {
    if (!whole || !pieces.stream().allMatch(Polytope.class::isInstance)) {
      return Optional.empty();
    }
    Supplier<List<RationalVector>> search =
        () ->
            pieces.size() == 1
                ? ((Polytope) pieces.get(0)).vertices()
                : Polytope.hull(
                        pieces.stream().flatMap(p -> ((Polytope) p).vertices().stream()).toList())
                    .vertices();
    return Budget.current()
        .share(0.5)
        .callOrElse(() -> Optional.of(search.get()), Optional::<List<RationalVector>>empty)
        .filter(vertices -> vertices.size() <= limit);
  }

  /** Returns a Euclidean ball that holds the set. */
  public Ball ballAround() {
    List<RationalInterval> box =
        Matrices.identity(pieces.get(0).dimension()).stream()
            .map(
                axis ->
                    new RationalInterval(
                        support(axis.negate()).upper().negate(), support(axis).upper()))
            .toList();
    RationalVector center = RationalVector.generate(box.size(), i -> box.get(i).center());
    RationalVector corner = RationalVector.generate(box.size(), i -> box.get(i).radius());
    Rational radius = NormBounds.of(Norm.EUCLIDEAN, corner).upper();
    if (pieces.size() == 1 && pieces.get(0) instanceof Ellipsoid ellipsoid) {
      radius = Rational.ofBinary(SemiAxis.longest(ellipsoid.shape()).length().upper());
      center = ellipsoid.center();
    }
    return new Ball(center, radius, Norm.EUCLIDEAN);
  }

  /** Returns the largest direction·x over the pieces; the lower end holds in closed forms only. */
  public RationalInterval support(RationalVector direction) {
    return pieces.stream()
        .map(piece -> support(piece, direction))
        .reduce((a, b) -> new RationalInterval(a.lower().max(b.lower()), a.upper().max(b.upper())))
        .orElseThrow();
  }

  private RationalInterval support(Shape form, RationalVector u) {
    if (form instanceof Polytope polytope) {
      return RationalInterval.exactly(polytope.support(u));
    }
    if (form instanceof Ball ball) {
      return plus(u.dot(ball.center()), NormBounds.of(ball.norm().dual(), u.times(ball.radius())));
    }
    if (form instanceof Ellipsoid ellipsoid) {
      Rational square = u.dot(Matrices.apply(ellipsoid.shape(), u));
      return plus(u.dot(ellipsoid.center()), RationalInterval.sqrt(square));
    }
    if (form instanceof Zonotope zonotope) {
      return RationalInterval.exactly(u.dot(zonotope.center()).plus(Zonotopes.reach(zonotope, u)));
    }
    if (form instanceof AffineImage image) {
      RationalVector pulled = Matrices.apply(Matrices.transpose(image.matrix()), u);
      return plus(u.dot(image.offset()), support(image.source(), pulled));
    }
    return RationalInterval.exactly(
        bodies
            .computeIfAbsent(form, Subtrahend::body)
            .map(body -> body.supportingHalfSpace(u).offset())
            .orElseGet(() -> ofFlat(form, u)));
  }

  private static Optional<ConvexBody> body(Shape intersection) {
    try {
      return ConvexBody.of(intersection);
    } catch (OutsideTheoryException flat) {
      return Optional.empty();
    }
  }

  /**
   * Projects a flat intersection onto the direction, where it is an interval unless it is a point.
   */
  private Rational ofFlat(Shape intersection, RationalVector u) {
    RationalVector one = RationalVector.unit(1, 0);
    return body(new AffineImage(List.of(u), RationalVector.zero(1), intersection))
        .map(interval -> interval.supportingHalfSpace(one).offset())
        .orElseGet(
            () ->
                ConvexShapes.parts(intersection).stream()
                    .filter(part -> !(part instanceof Polytope p) || boundedAlong(p, u))
                    .map(part -> support(part, u).upper())
                    .reduce(Rational::min)
                    .orElseThrow());
  }

  private static boolean boundedAlong(Polytope polytope, RationalVector u) {
    return ExactSimplex.maximize(Polyhedron.of(polytope).rows(), u) instanceof LpResult.Optimal;
  }

  private static RationalInterval plus(Rational shift, RationalInterval bounds) {
    return new RationalInterval(bounds.lower().plus(shift), bounds.upper().plus(shift));
  }
}
