package dev.sharpness.sets.internal.distance;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.internal.core.IntegerRows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts from a cell the points that are near a convex part of the complement. The distance to that
 * part is convex, so a plane that is above it at the vertices is above it throughout.
 */
public final class DepthCut {
  private DepthCut() {}

  /** Returns how far a tangent plane must be raised to be above the samples. */
  public static double bending(Linearization tangent, List<Linearization> corners) {
    double largest = 0;
    for (Linearization corner : corners) {
      largest = Math.max(largest, tangent.gapAt(corner));
    }
    return largest;
  }

  /**
   * Returns a cell that holds every point where the distance is at least {@code depth}, or null if
   * there is none. The caller allows for rounding in the depth.
   *
   * @param tangent gives the slope of the cut
   * @param corners the samples at all the vertices
   */
  public static @Nullable Cell cut(
      Cell cell, Linearization tangent, List<Linearization> corners, double depth) {
    if (corners.stream().allMatch(corner -> corner.value() < depth)) {
      return null;
    }
    double[] slope = tangent.gradient();
    double offset =
        tangent.value() - Doubles.dot(slope, tangent.point()) + bending(tangent, corners) - depth;
    return Doubles.maxAbs(slope) == 0 || !Double.isFinite(offset)
        ? cell
        : cell.clip(IntegerRows.rounded(Doubles.times(-1, slope), offset));
  }
}
