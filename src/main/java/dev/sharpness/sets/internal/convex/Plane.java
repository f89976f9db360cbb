package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;

/** A row: φ = normal·z − offset. Over a ball it rises by the radius times the dual norm. */
final class Plane implements Constraint {
  /** Local coordinates are of order 1, so a row that is farther away might as well be here. */
  private static final double FAR = 1e100;

  private final double[] normal;
  private final double offset;
  private final Cut cut;

  /** Rounds the row form·(ζ, 1) ≤ 0, whose normal is not zero. */
  Plane(RationalVector form, double[] reach) {
    RationalVector linear = Forms.linear(form);
    RationalVector scaled = form.times(Rational.ONE.dividedBy(Forms.largest(linear)));
    normal = Forms.linear(scaled).toDoubles();
    offset = Math.max(-FAR, Math.min(FAR, -Forms.constant(scaled).toDouble()));
    double error = Rounding.ofRow(normal, reach, offset);
    cut = new Cut(normal, offset + error / 2, offset - 1.5 * error);
  }

  Cut cut() {
    return cut;
  }

  @Override
  public Reading read(double[] z) {
    return new Reading(excess(z), this::cut);
  }

  private double excess(double[] z) {
    return Doubles.dot(normal, z) - offset + Rounding.ofRow(normal, z, offset);
  }

  @Override
  public double lipschitz(Norm norm) {
    return Rounding.normAbove(norm.dual(), normal);
  }

  @Override
  public Sweep sweep(Norm norm, int dimension) {
    double rise = lipschitz(norm);
    return (center, radius) -> new Reading(excess(center) + radius * rise, this::cut);
  }
}
