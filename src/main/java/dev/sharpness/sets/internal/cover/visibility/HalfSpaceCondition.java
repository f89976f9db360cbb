package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.internal.core.Box;
import java.util.Arrays;
import java.util.List;

/** The half-space normal·x ≤ offset. */
final class HalfSpaceCondition implements VisibilityCondition, ConcaveConstraint {
  private final double[] inward;
  private final double offset;

  /**
   * Bounds the error of a depth in the frame's cube, whose terms are at most m + |offset| in all.
   * The data take 2u, their scaling (m/2 + 3)u, the product with a box's rounded centre (m + 1)u,
   * its half-width (m + 1)u and the sums 3u: (2.5m + 10)u together.
   */
  private final double error;

  HalfSpaceCondition(double[] normal, double offset) {
    double length = Doubles.length(normal);
    this.inward = Doubles.times(-1 / length, normal);
    this.offset = offset / length;
    this.error =
        VisibilityCondition.rounding(normal.length) * (normal.length + Math.abs(this.offset));
  }

  static HalfSpaceCondition of(IntegerVector row) {
    double[] entries = row.approximation();
    return new HalfSpaceCondition(
        Arrays.copyOf(entries, row.dimension()), -entries[row.dimension()]);
  }

  @Override
  public double depth(double[] point) {
    return offset + Doubles.dot(inward, point) - error;
  }

  @Override
  public double[] ascent(double[] point) {
    return inward;
  }

  @Override
  public boolean failsOn(Box box) {
    return depth(box.center()) + box.halfWidth(inward) < -2 * error;
  }

  @Override
  public boolean holdsOn(Box box) {
    return depth(box.center()) > box.halfWidth(inward);
  }

  @Override
  public List<ConcaveConstraint> constraints(Box box) {
    return List.of(this);
  }
}
