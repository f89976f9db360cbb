package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.HalfSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Cuts convex sets out of a viewport. A curved one is found by Kelley's cutting planes: a corner
 * that sticks out is cut off by a supporting plane, until none does. So detail goes where the
 * viewport shows it.
 */
enum Clipping {
  /** For framing, where a set may still be thinner than rounding errors and must not be lost. */
  GENEROUS(6e-3, 100 * ClipPlane.THICKNESS),

  /** For solids, whose faces grow in number fast: good to about a pixel. */
  COARSE(6e-3, 0),

  /** For the plane: good to a fiftieth of a pixel, so that a cusp keeps its tip. */
  FINE(1e-4, 0);

  /** How far a corner may stick out of a curved body. */
  final double tolerance;

  /** How far each cut stays outside its plane. */
  private final double slack;

  Clipping(double tolerance, double slack) {
    this.tolerance = tolerance;
    this.slack = slack;
  }

  /** Returns the clipping that suits a finished drawing in this viewport. */
  static Clipping toShow(Viewport viewport) {
    return viewport.dimension() < 3 ? FINE : COARSE;
  }

  /** Returns what the half-spaces leave of the viewport. */
  ClippedCell clip(List<HalfSpace> rows, Viewport viewport) {
    List<ClipPlane> planes = rows.stream().map(row -> viewport.plane(row).movedIn(-slack)).toList();
    return ClippedCell.whole(viewport.dimension()).cut(planes).tidied();
  }

  /** Returns what a cell of the viewport has in common with a body. */
  ClippedCell clip(ClippedCell block, SeparationOracle body, Viewport viewport) {
    Function<double[], Optional<ClipPlane>> facing = body.in(viewport);
    Set<List<Float>> tried = new HashSet<>();
    ClippedCell cell = block;
    while (true) {
      List<ClipPlane> round = new ArrayList<>();
      for (double[] corner : cell.corners()) {
        if (tried.add(Arrays.stream(corner).mapToObj(t -> (float) t).toList())
            && round.stream().noneMatch(plane -> plane.side(corner) > 0)) {
          Budget.current().check();
          facing
              .apply(corner)
              .filter(plane -> plane.excess(corner) > tolerance)
              .ifPresent(plane -> round.add(plane.movedIn(-slack)));
        }
      }
      if (round.isEmpty()) {
        return cell.tidied();
      }
      cell = cell.cut(round);
    }
  }
}
