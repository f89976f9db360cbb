package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Limit;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.numeric.internal.Workers;
import dev.sharpness.numeric.internal.solve.WarmSimplex;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A proved box around a body, from 2m linear programs in floating point. Work that runs out of time
 * is taken up again.
 *
 * <p>Any multipliers y ≥ 0 give c·x ≤ y·b + ρR, where ρ = ‖c − Aᵀy‖₁ and R is the largest ‖x‖∞ in
 * the body. With c along each half-axis that bounds R itself. Where ρ is not tiny, the program is
 * solved exactly.
 */
final class Extents {
  /** The largest ρ that is accepted. */
  private static final double RESIDUAL = 1e-6;

  private final Polyhedron body;
  private final int m;

  /** In local coordinates, y·b for each axis and then for each opposite one; NaN until known. */
  private final double[] supports;

  private final double[] residuals;

  Extents(Polyhedron body) {
    this.body = body;
    m = body.dimension();
    supports = new double[2 * m];
    residuals = new double[2 * m];
    Arrays.fill(supports, Double.NaN);
  }

  /** Bounds the distance between two points of the body; infinite if time runs out. */
  double diagonal() {
    return length(sides -> k -> sides[k] + sides[m + k]);
  }

  /** Bounds the distance from a point to those of the body; infinite if time runs out. */
  double farthestFrom(IntegerVector point) {
    double[] at = body.frame().local(point);
    double error = Doubles.EPSILON * Doubles.maxAbs(at);
    return length(sides -> k -> Math.max(sides[k] - at[k], sides[m + k] + at[k]) + error);
  }

  private double length(Function<double[], IntToDoubleFunction> legs) {
    return Budget.current()
        .attempt(() -> IntStream.range(0, m).mapToDouble(legs.apply(sides())).toArray())
        .map(local -> Doubles.length(local) * (1 + Rounding.ofNorm(m)))
        .map(local -> Rounding.orInfinity(Math.nextUp(Math.scalb(local, body.frame().exponent()))))
        .orElse(Double.POSITIVE_INFINITY);
  }

  private synchronized double[] sides() {
    LocalRows frame = body.frame();
    // The halves catch their own limit, so that neither is still at work when this throws.
    if (Workers.map(2, half -> Budget.current().attempt(() -> solveHalf(frame, half)))
        .contains(Optional.empty())) {
      throw Budget.current().stop(Limit.TIME, "the time limit was reached");
    }
    for (int side = 0; side < 2 * m; side++) {
      if (!(residuals[side] <= RESIDUAL)) {
        RationalVector axis = RationalVector.unit(m, side % m);
        Vertex end = body.vertexAlong(side < m ? axis : axis.negate());
        supports[side] = Math.abs(end.local()[side % m]) + end.error();
        residuals[side] = 0;
      }
    }
    double radius = 2 * Doubles.maxAbs(supports);
    return IntStream.range(0, 2 * m)
        .mapToDouble(side -> (supports[side] + residuals[side] * radius) * (1 + frame.roundoff()))
        .toArray();
  }

  private int solveHalf(LocalRows frame, int half) {
    WarmSimplex simplex = frame.simplex();
    for (int side = half * m; side < (half + 1) * m; side++) {
      if (Double.isNaN(supports[side])) {
        solve(frame, simplex, side);
      }
    }
    return half;
  }

  private void solve(LocalRows frame, WarmSimplex simplex, int side) {
    double[] rest = new double[m];
    rest[side % m] = side < m ? 1 : -1;
    int[] basis = simplex.maximize(rest).map(WarmSimplex.Corner::basis).orElse(new int[0]);
    double[] multipliers = simplex.multipliers();
    double support = Doubles.UNDERFLOW;
    double weight = 1;
    for (int i = 0; i < basis.length; i++) {
      double y = Math.max(0, multipliers[i]);
      Doubles.subtract(rest, y, frame.normals().normal(basis[i]));
      support += y * frame.offsets()[basis[i]];
      weight += y;
      // An offset beyond the range of doubles was cut short.
      weight += frame.offsets()[basis[i]] < Double.MAX_VALUE ? 0 : Double.POSITIVE_INFINITY;
    }
    supports[side] = support * (1 + frame.roundoff());
    residuals[side] = Arrays.stream(rest).map(Math::abs).sum() + frame.roundoff() * weight;
  }
}
