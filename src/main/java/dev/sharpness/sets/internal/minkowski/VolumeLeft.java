package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Lazy;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.Volume;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.ErrorSet;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.distance.Cell;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.volume.PolytopeVolume;
import dev.sharpness.sets.internal.volume.SignedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The share of a body's volume that is left in D ⊖ ΔW. Where D or W is curved, polytopes stand in:
 * less of D less more of W gives a lower bound, and the other way round an upper one.
 */
public final class VolumeLeft {
  /** A share is for comparing margins, so stand-ins are refined to this width only. */
  public static final double WIDTH = 1e-3;

  private final Geometry body;
  private final ErrorSet errors;
  private final Norm norm;
  private final RationalInterval volume;

  private VolumeLeft(Geometry body, ErrorSet errors, Norm norm, RationalInterval volume) {
    this.body = body;
    this.errors = errors;
    this.norm = norm;
    this.volume = volume;
  }

  /**
   * Returns the share for each Δ, as tightly as the thread's budget allows.
   *
   * @param errors the ball of {@code norm}, unless the body is a polytope
   * @param volume bounds on the body's volume; with a lower end of 0, nothing is searched for
   * @param radius a lower bound on H
   */
  public static List<Enclosure> of(
      Geometry body,
      ErrorSet errors,
      Norm norm,
      RationalInterval volume,
      double radius,
      double[] deltas) {
    VolumeLeft left = new VolumeLeft(body, errors, norm, volume);
    List<Rational> margins = Arrays.stream(deltas).mapToObj(Rational::of).toList();
    List<RationalInterval> shares =
        new ArrayList<>(margins.stream().map(delta -> left.atOnce(delta, radius)).toList());
    boolean exact =
        body.asPolytope().isPresent()
            || (!body.isConvex()
                && norm.isPolyhedral()
                && body.pieces().stream().allMatch(Piece::isPolyhedral));
    for (double tolerance : SignedSum.tolerances(body.dimension())) {
      Lazy<Geometry> inner = new Lazy<>(() -> left.standIn(false, tolerance));
      Lazy<Geometry> outer = new Lazy<>(() -> left.standIn(true, tolerance));
      for (int i = 0; i < shares.size(); i++) {
        RationalInterval known = shares.get(i);
        Rational delta = margins.get(i);
        boolean open = !known.isExact() && (exact || 2 * known.radius().toDouble() > WIDTH);
        if (open && volume.lower().signum() > 0 && !Budget.current().isSpent()) {
          Supplier<RationalInterval> fitted =
              () -> left.between(inner.get(), outer.get(), delta, tolerance);
          shares.set(i, Budget.current().attempt(fitted).map(known::meet).orElse(known));
        }
      }
      if (exact) {
        break;
      }
    }
    return shares.stream().map(Volume::toEnclosure).toList();
  }

  /** A convex body keeps its copy at the scale 1 − Δ/H, and a ball of the same norm no more. */
  private RationalInterval atOnce(Rational delta, double radius) {
    if (delta.signum() == 0) {
      return RationalInterval.exactly(Rational.ONE);
    }
    if (body.convexForm().orElse(null) instanceof Ball ball && ball.norm().equals(norm)) {
      return RationalInterval.exactly(copy(delta, ball.radius()));
    }
    return new RationalInterval(
        body.isConvex() ? copy(delta, Rational.ofBinary(radius)) : Rational.ZERO, Rational.ONE);
  }

  private Rational copy(Rational delta, Rational radius) {
    return delta.compareTo(radius) >= 0
        ? Rational.ZERO
        : PolytopeVolume.power(Rational.ONE.minus(delta.dividedBy(radius)), body.dimension());
  }

  private Geometry standIn(boolean outer, double tolerance) {
    boolean polyhedral =
        body.isConvex() ? body.asPolytope().isPresent() : body.region().isPolyhedral();
    return polyhedral ? body : Geometry.of(new PolyhedralBounds(outer, tolerance).of(body.shape()));
  }

  private RationalInterval between(
      Geometry inner, Geometry outer, Rational delta, double tolerance) {
    RationalInterval least = shrunk(inner, delta, new PolyhedralBounds(true, tolerance));
    boolean same = inner.equals(outer) && errors instanceof NormBall && norm.isPolyhedral();
    RationalInterval most =
        same ? least : shrunk(outer, delta, new PolyhedralBounds(false, tolerance));
    return new RationalInterval(
        least.lower().dividedBy(volume.upper()), most.upper().dividedBy(volume.lower()));
  }

  /** Returns the volume of a polyhedral set less a bound on ΔW. */
  private RationalInterval shrunk(Geometry set, Rational delta, PolyhedralBounds bound) {
    int m = set.dimension();
    Polytope polytope = set.asPolytope().orElse(null);
    if (polytope != null) {
      Function<RationalInterval, Rational> end =
          bound.outer() ? RationalInterval::upper : RationalInterval::lower;
      return PolytopeVolume.of(
          MovedRows.of(
                  polytope.rows(),
                  u -> RationalInterval.exactly(end.apply(errors.support(u)).times(delta)))
              .polytope());
    }
    Shape ball = bound.of(new Ball(RationalVector.zero(m), delta, norm));
    List<Polytope> by = List.of(ConvexShapes.asPolytope(ball).orElseThrow());
    List<Cell> cells =
        set.pieces().stream().anyMatch(Piece::isSolid)
            ? PolyhedralSubtraction.cells(set.region(), by)
            : List.of();
    return cells.stream()
        .map(cell -> PolytopeVolume.of(IntegerRows.toPolytope(m, cell.rows())))
        .reduce(RationalInterval.exactly(Rational.ZERO), RationalInterval::plus);
  }
}
