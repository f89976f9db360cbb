package dev.sharpness.bandit.internal.step;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import java.util.Arrays;
import java.util.List;

/** Linear inequalities, scaled to unit normals. */
final class RobustHalfSpaces implements RobustConstraint {
  private final double[][] normals;
  private final double[] offsets;
  private final double[] spreads;

  /** Takes the rows normals[j]·y ≤ offsets[j], at least one, with no zero normal. */
  RobustHalfSpaces(double[][] normals, double[] offsets) {
    this.normals = new double[offsets.length][];
    this.offsets = new double[offsets.length];
    spreads = new double[offsets.length];
    for (int j = 0; j < offsets.length; j++) {
      double length = Doubles.length(normals[j]);
      this.normals[j] = Doubles.times(1 / length, normals[j]);
      this.offsets[j] = offsets[j] / length;
      spreads[j] = Norm.ONE.length(this.normals[j]);
    }
  }

  /** Returns the half-spaces; a row is scaled before it is rounded, so its size does not matter. */
  static RobustHalfSpaces of(List<HalfSpace> rows) {
    double[][] normals = new double[rows.size()][];
    double[] offsets = new double[rows.size()];
    for (int j = 0; j < offsets.length; j++) {
      RationalVector normal = rows.get(j).normal();
      Rational size = Rationals.maxAbs(normal);
      normals[j] = normal.times(Rational.ONE.dividedBy(size)).toDoubles();
      offsets[j] = rows.get(j).offset().dividedBy(size).toDouble();
    }
    return new RobustHalfSpaces(normals, offsets);
  }

  /** Returns the rows, each moved outwards by {@code distance}. */
  RobustHalfSpaces widened(double distance) {
    return new RobustHalfSpaces(
        normals, Arrays.stream(offsets).map(offset -> offset + distance).toArray());
  }

  @Override
  public double separate(double[] point, double width, double[] normal) {
    int worst = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < offsets.length; j++) {
      double excess = Doubles.dot(normals[j], point) + spreads[j] * width - offsets[j];
      if (excess > largest) {
        worst = j;
        largest = excess;
      }
    }
    System.arraycopy(normals[worst], 0, normal, 0, normal.length);
    return largest;
  }
}
