package dev.sharpness.sets.internal.distance;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.internal.core.NormBall;
import java.util.Arrays;

/**
 * The distance from a point to a convex set, with a proof of each end, up to {@link
 * ErrorModel#slack}. The distance is negative inside the set, where it is known there.
 *
 * @param normal points from the set to the point; its dual norm is at most 1
 * @param offset the set lies in normal·x ≤ offset, so normal·x − offset is at most x's distance
 * @param distance the distance is at most this
 * @param foot a point of the set at that distance
 */
public record Separation(double[] normal, double offset, double distance, double[] foot) {
  /** Returns the separation of a point that is in the set. */
  static Separation none(double[] point) {
    return new Separation(new double[point.length], 0, 0, point);
  }

  /** Returns the separation that bounds nothing. */
  public static Separation unknown(double[] point) {
    return new Separation(new double[point.length], 0, Double.POSITIVE_INFINITY, point);
  }

  /** Returns the plane of a row, with the set on the side that satisfies it, and no point. */
  public static Separation beyond(IntegerVector row, NormBall ball) {
    double[] entries = row.approximation();
    double[] normal = Arrays.copyOf(entries, entries.length - 1);
    double length = ball.support(normal);
    return new Separation(
        Doubles.times(1 / length, normal),
        -entries[normal.length] / length,
        Double.POSITIVE_INFINITY,
        normal);
  }

  /** Returns a lower bound on the distance of any point. */
  public double lowerAt(double[] x) {
    return Doubles.dot(normal, x) - offset;
  }
}
