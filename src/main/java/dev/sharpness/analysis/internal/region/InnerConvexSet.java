package dev.sharpness.analysis.internal.region;

import dev.sharpness.sets.internal.distance.DepthMinorant;
import dev.sharpness.sets.internal.distance.ErrorModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A convex subset of a region: the points where some {@link DepthMinorant}s, one for each part of
 * the complement, are not negative. Where they are at least Δ lies a convex subset of D_Δ, so the
 * distance to that is a convex upper bound on the distance to D_Δ. It is for one thread at a time.
 */
final class InnerConvexSet {
  /** The Euclidean projection onto the shrunk set; it gives null if it finds no point. */
  interface Projection {
    double @Nullable [] of(double[] point);
  }

  private final List<DepthMinorant.Flat> flats = new ArrayList<>();
  private final List<DepthMinorant> curved = new ArrayList<>();
  private final ErrorModel metric;
  private final Map<DeltaInterval, Projection> projections = new HashMap<>();

  InnerConvexSet(List<DepthMinorant> minorants, ErrorModel metric) {
    this.metric = metric;
    for (DepthMinorant minorant : minorants) {
      if (minorant instanceof DepthMinorant.Flat flat) {
        flats.add(flat);
      } else {
        curved.add(minorant);
      }
    }
  }

  /** Returns the projection in floating point, which needs the shrunk set to have an interior. */
  Projection projection(double depth) {
    return new KelleyProjection(flats, curved, metric, depth);
  }

  /**
   * Returns about the nearest point of the shrunk inner set, up to rounding; null if none is found.
   */
  double @Nullable [] project(double[] point, DeltaInterval level) {
    Projection known = projections.get(level);
    if (known != null) {
      return known.of(point);
    }
    KelleyProjection floating = new KelleyProjection(flats, curved, metric, level.high());
    double[] found = floating.of(point);
    if (found != null) {
      projections.put(level, floating);
      return found;
    }
    Projection other =
        floating.isNearlyFeasible(point)
            ? new ExactInnerSet(flats, curved, metric, level)
            : any -> null;
    projections.put(level, other);
    return other.of(point);
  }
}
