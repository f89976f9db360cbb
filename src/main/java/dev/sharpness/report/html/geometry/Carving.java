package dev.sharpness.report.html.geometry;

import dev.sharpness.sets.HalfSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A curved convex set as a shard, by Kelley's cutting planes: a corner that sticks out of the set
 * is cut off by a supporting half-space, until none does. So detail goes where the viewport shows
 * it.
 *
 * @param shard what is left
 * @param rows the half-spaces that cut it, each of which holds the whole set
 */
record Carving(Shard shard, List<HalfSpace> rows) {
  /** How far a corner may stick out in the plane: a fiftieth of a pixel. */
  private static final double FINE = 1e-4;

  /** The same in space, where the faces grow in number much faster: about one pixel. */
  private static final double COARSE = 6e-3;

  /** Carves what a shard of the viewport has in common with a body. */
  static Carving of(Shard block, Separator body, Viewport viewport) {
    double tolerance = viewport.dimension() < 3 ? FINE : COARSE;
    Shard shard = block;
    List<HalfSpace> rows = new ArrayList<>();
    Set<List<Float>> tried = new HashSet<>();
    for (int known = -1; known < rows.size(); ) {
      known = rows.size();
      List<Plane> round = new ArrayList<>();
      for (double[] corner : shard.corners()) {
        if (!tried.add(Arrays.stream(corner).mapToObj(t -> (float) t).toList())
            || round.stream().anyMatch(plane -> plane.side(corner) > 0)) {
          continue;
        }
        Optional<HalfSpace> row = body.facing(viewport.pointAt(corner));
        Optional<Plane> cut = row.map(viewport::plane).filter(p -> p.excess(corner) > tolerance);
        if (cut.isPresent()) {
          shard = shard.cut(cut.get());
          round.add(cut.get());
          rows.add(row.orElseThrow());
        }
      }
    }
    return new Carving(shard.tidied(), rows);
  }
}
