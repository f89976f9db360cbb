package dev.sharpness.report.html.geometry;

import java.util.Arrays;
import java.util.List;

/**
 * One thing to draw, in a {@link Viewport}'s coordinates: an interval, a ring, or a solid.
 *
 * @param points an interval's ends, a ring's corners in order, or a solid's vertices
 * @param faces for a solid, indices of points, anticlockwise seen from outside
 * @param curved whether small angles between the faces stand for a smooth surface
 */
public record Drawable(List<double[]> points, List<List<Integer>> faces, boolean curved) {
  /** Coordinates are rounded to this many parts of 1: far below a pixel, and short in the file. */
  private static final double STEPS = 1e5;

  /** Rounds the coordinates. */
  public Drawable {
    points =
        points.stream()
            .map(point -> Arrays.stream(point).map(t -> Math.round(t * STEPS) / STEPS).toArray())
            .toList();
  }

  /** Returns a part without faces. */
  public static Drawable through(List<double[]> points) {
    return new Drawable(points, List.of(), false);
  }
}
