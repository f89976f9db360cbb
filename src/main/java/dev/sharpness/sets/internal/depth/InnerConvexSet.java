package dev.sharpness.sets.internal.depth;

import dev.sharpness.sets.internal.distance.DepthMinorant;
import dev.sharpness.sets.internal.distance.ErrorModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A convex part of a set, fenced off from the complement by {@link DepthMinorant}s. Shrunk by Δ, it
 * is a convex part of D_Δ, so the distance to it is a convex upper bound on the distance to D_Δ. It
 * is for one thread at a time.
 */
public final class InnerConvexSet {
  /** Takes points to a shrunk chamber. */
  public interface Projection {
    double @Nullable [] of(double[] point);
  }

  private final List<DepthMinorant.Flat> flats = new ArrayList<>();
  private final List<DepthMinorant> curved = new ArrayList<>();
  private final ErrorModel metric;
  private final Map<DeltaInterval, Projection> projections = new HashMap<>();

  public InnerConvexSet(List<DepthMinorant> barriers, ErrorModel metric) {
    this.metric = metric;
    for (DepthMinorant barrier : barriers) {
      if (barrier instanceof DepthMinorant.Flat flat) {
        flats.add(flat);
      } else {
        curved.add(barrier);
      }
    }
  }

  /** Returns the projection for a depth that floating point can vouch for. */
  public Projection projection(double depth) {
    return new KelleyProjection(flats, curved, metric, depth);
  }

  /**
   * Returns about the nearest point of the shrunk chamber, up to rounding; null if none is found.
   */
  public double @Nullable [] project(double[] point, DeltaInterval level) {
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
