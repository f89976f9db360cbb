package dev.sharpness.sets.internal.oracle;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.AffineForms;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.Optional;

/** The image of a p-ball: φ = ‖Wz + d‖ₚ − 1. Its tangents come from Hölder's inequality. */
final class PNormConstraint implements ConvexConstraint {
  private final LinearMap map;
  private final double[] shift;
  private final NormBall unit;
  private final NormBall dual;
  private final double[] farthest;

  /** Rounds a constraint that is given in local coordinates. */
  static PNormConstraint of(NormConstraint local, double[] reach) {
    double[][] rows =
        local.forms().stream().map(f -> AffineForms.linear(f).toDoubles()).toArray(double[][]::new);
    double[] shift =
        local.forms().stream().mapToDouble(f -> AffineForms.constant(f).toDouble()).toArray();
    return new PNormConstraint(new LinearMap(rows), shift, local.norm(), reach);
  }

  PNormConstraint(LinearMap map, double[] shift, Norm norm, double[] reach) {
    this.map = map;
    this.shift = shift;
    unit = NormBall.of(norm);
    dual = NormBall.of(norm.dual());
    farthest = map.sizes(reach);
  }

  /**
   * With W, d and z each rounded once, an entry of Wz + d errs by (n + 3)u of its terms' sizes. No
   * p-norm of these errors is above their sum.
   */
  @Override
  public OracleAnswer read(double[] z) {
    double[] y = Doubles.plus(map.times(z), 1, shift);
    double[] sizes = map.sizes(z);
    for (int i = 0; i < y.length; i++) {
      sizes[i] += Math.abs(shift[i]);
    }
    double error = map.rounding() * Norm.ONE.length(sizes);
    return new OracleAnswer(Math.nextUp(unit.lengthAbove(y) + error - 1), () -> tangent(y, error));
  }

  /**
   * Returns the tangent where Wz + d = y. Any slope s gives s·(Wz + d) ≤ ‖s‖ in the dual norm, so
   * only the products with W and d need an allowance: (n + 3)u of their sizes, over the box.
   */
  Cut tangent(double[] y, double valueError) {
    double[] slope = dual.extremeOnSphere(y);
    double bound = dual.lengthAbove(slope);
    double level = Doubles.dot(slope, shift);
    double error = map.rounding() * (Rounding.size(slope, farthest) + Rounding.size(slope, shift));
    double margin = 2 * (Cut.margin(valueError, error) + Math.abs(bound - 1));
    return new Cut(map.transposeTimes(slope), bound - level + error, 1 - level - margin);
  }

  @Override
  public Optional<double[]> maximizer(double[] direction) {
    return map.maximizer(unit.norm(), shift, direction);
  }

  @Override
  public double lipschitz(Norm ball) {
    return map.stretch(ball, unit.norm());
  }

  /** Along the axes, a cube's worst corner is the one that points away from the centre. */
  @Override
  public MaxOverBall maxOverBall(Norm ball, int dimension) {
    if (!ball.equals(Norm.INFINITY) || !map.isAligned()) {
      return ConvexConstraint.super.maxOverBall(ball, dimension);
    }
    return (center, radius) -> {
      double[] outwards = map.transposeTimes(Doubles.plus(map.times(center), 1, shift));
      return read(Doubles.plus(center, radius, NormBall.of(ball).extremeOnSphere(outwards)));
    };
  }
}
