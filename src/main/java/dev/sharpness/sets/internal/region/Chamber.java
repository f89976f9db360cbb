package dev.sharpness.sets.internal.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A convex part of a set, fenced off from the complement by {@link Barrier}s. Shrunk by Δ, it is a
 * convex part of D_Δ, so the distance to it is a convex upper bound on the distance to D_Δ. It is
 * for one thread at a time.
 */
public final class Chamber {
  /** Takes points to a shrunk chamber. */
  interface Projection {
    double @Nullable [] of(double[] point);
  }

  private final List<Barrier.Flat> flats = new ArrayList<>();
  private final List<Barrier> curved = new ArrayList<>();
  private final Metric metric;
  private final Map<Level, Projection> projections = new HashMap<>();

  Chamber(List<Barrier> barriers, Metric metric) {
    this.metric = metric;
    for (Barrier barrier : barriers) {
      if (barrier instanceof Barrier.Flat flat) {
        flats.add(flat);
      } else {
        curved.add(barrier);
      }
    }
  }

  /** Returns the projection for a depth that floating point can vouch for. */
  Projection projection(double depth) {
    return new CuttingProjection(flats, curved, metric, depth);
  }

  /**
   * Returns about the nearest point of the shrunk chamber, up to rounding; null if none is found.
   */
  public double @Nullable [] project(double[] point, Level level) {
    Projection known = projections.get(level);
    if (known != null) {
      return known.of(point);
    }
    CuttingProjection floating = new CuttingProjection(flats, curved, metric, level.high());
    double[] found = floating.of(point);
    if (found != null) {
      projections.put(level, floating);
      return found;
    }
    Projection other =
        floating.isNearlyFeasible(point)
            ? new ExactChamber(flats, curved, metric, level)
            : any -> null;
    projections.put(level, other);
    return other.of(point);
  }
}
