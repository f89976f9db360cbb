package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.convex.ConvexBody;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Draws a set shrunk by balls of one norm. */
public final class Shrinker {
  /** Draws in one viewport, sharing work between the Δs. */
  public interface InViewport {
    /** Returns the set shrunk by Δ, given a point that it is known to hold. */
    List<Part> at(double delta, double[] known);
  }

  private final Sketch sketch;
  private final Norm norm;

  /** Prepares to shrink the sketch's set. */
  public Shrinker(Sketch sketch, Norm norm) {
    this.sketch = sketch;
    this.norm = norm;
  }

  /** Chooses how to draw in this viewport. */
  public InViewport in(Viewport viewport) {
    // A slice does not show which of a curved wall's tangents bound the shrunk set.
    Optional<Lump> convex = sketch.convexLump().filter(l -> !(l.isCurved() && viewport.isSlice()));
    if (convex.isPresent()) {
      return byRows(convex.get(), viewport);
    }
    return switch (viewport.dimension()) {
      case 1 -> byIntervals(viewport);
      case 2 -> byContours(viewport);
      default -> throw new CannotDrawException("it is not convex");
    };
  }

  private InViewport byRows(Lump lump, Viewport viewport) {
    Polytope outer = Polytope.of(lump.filled(viewport).rows());
    return (delta, known) -> {
      Shard shard = viewport.shard(outer.shrink(Rational.ofBinary(delta), norm).rows());
      return Parts.of(
          List.of(shard.isEmpty() ? Shard.flat(List.of(known)) : shard), viewport, lump.isCurved());
    };
  }

  /** On the line every norm is the same, so each run of touching intervals loses Δ at both ends. */
  private InViewport byIntervals(Viewport viewport) {
    List<double[]> runs = new ArrayList<>();
    sketch.shards(viewport).stream()
        .map(shard -> shard.corners().stream().mapToDouble(corner -> corner[0]).summaryStatistics())
        .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
        .forEach(
            ends -> {
              double[] last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
              if (last != null && ends.getMin() <= last[1] + Plane.THICKNESS) {
                last[1] = Math.max(last[1], ends.getMax());
              } else {
                runs.add(new double[] {ends.getMin(), ends.getMax()});
              }
            });
    return (delta, known) -> {
      double margin = delta / viewport.radii()[0];
      return runs.stream()
          .filter(run -> run[1] - run[0] >= 2 * margin - Plane.THICKNESS)
          .map(
              run ->
                  Part.through(
                      List.of(new double[] {run[0] + margin}, new double[] {run[1] - margin})))
          .toList();
    };
  }

  private InViewport byContours(Viewport viewport) {
    ConvexBody body =
        ConvexBody.of(sketch.shape())
            .orElseThrow(() -> new CannotDrawException("it is not convex"));
    double[] center = viewport.center().toDoubles();
    double[] across = viewport.spokes().get(0).toDoubles();
    double[] up = viewport.spokes().get(1).toDoubles();
    Contours contours =
        new Contours(
            t -> body.depth(Doubles.plus(Doubles.plus(center, t[0], across), t[1], up), norm));
    return (delta, known) -> {
      List<Part> parts = new ArrayList<>(List.of(Part.through(List.of(known))));
      contours.at(delta, known).forEach(ring -> parts.add(Part.through(ring)));
      return parts;
    };
  }
}
