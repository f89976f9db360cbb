package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Cuts a shard down to a curved convex body, by Kelley's cutting planes: a corner that sticks out
 * is cut off by a supporting plane, until none does. So detail goes where the viewport shows it.
 */
enum Carving {
  /** For solids, whose faces grow in number fast, and for framing: good to about a pixel. */
  COARSE(6e-3),

  /** For the plane: good to a fiftieth of a pixel, so that a cusp keeps its tip. */
  FINE(1e-4);

  private final double tolerance;

  Carving(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Returns the carving that suits a finished drawing in this viewport. */
  static Carving toShow(Viewport viewport) {
    return viewport.dimension() < 3 ? FINE : COARSE;
  }

  /** Returns what a shard of the viewport has in common with a body. */
  Shard carve(Shard block, Separator body, Viewport viewport) {
    Function<double[], Optional<Plane>> facing = body.in(viewport);
    Set<List<Float>> tried = new HashSet<>();
    Shard shard = block;
    while (true) {
      List<Plane> round = new ArrayList<>();
      for (double[] corner : shard.corners()) {
        if (tried.add(Arrays.stream(corner).mapToObj(t -> (float) t).toList())
            && round.stream().noneMatch(plane -> plane.side(corner) > 0)) {
          Budget.current().check();
          facing
              .apply(corner)
              .filter(plane -> plane.excess(corner) > tolerance)
              .ifPresent(round::add);
        }
      }
      if (round.isEmpty()) {
        return shard.tidied();
      }
      shard = shard.cut(round);
    }
  }
}
