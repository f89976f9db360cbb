package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Picks points at which to show a cover, by farthest-point sampling of a drawing's corners. */
public final class Scatter {
  /** This share of the way to a cell's middle brings a corner that sticks out into the set. */
  private static final double INWARDS = 0.02;

  private Scatter() {}

  /**
   * Returns up to {@code count} points of the set that are near its boundary, and far from one
   * another.
   */
  public static List<RationalVector> of(Sketch sketch, Viewport viewport, int count) {
    List<double[]> candidates = new ArrayList<>();
    for (ClippedCell cell : sketch.cells(viewport)) {
      double[] middle = Rings.centroid(cell.corners());
      cell.corners().stream()
          .filter(c -> Doubles.maxAbs(c) < 1 + INWARDS)
          .forEach(c -> candidates.add(Doubles.plus(c, INWARDS, Doubles.plus(middle, -1, c))));
    }
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < Math.min(count, candidates.size())) {
      chosen.add(
          Collections.max(
              candidates,
              Comparator.comparingDouble(
                  c -> chosen.stream().mapToDouble(p -> Doubles.distance(p, c)).min().orElse(0))));
    }
    return chosen.stream()
        .distinct()
        .map(viewport::pointAt)
        .filter(sketch.geometry()::contains)
        .toList();
  }
}
