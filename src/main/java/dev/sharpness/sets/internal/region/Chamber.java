package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.internal.DoubleProjection;
import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A convex part of a set, fenced off from the complement by {@link Barrier}s. Shrunk by Δ, it is a
 * convex part of D_Δ, so the distance to it is a convex upper bound on the distance to D_Δ.
 */
public final class Chamber {
  /**
   * Cutting planes approach a curved wall from outside, so they aim deeper than Δ by one of these
   * fractions: the first that leaves room. The second still does at the last shrinkage.
   */
  private static final double[] OVERSHOOTS = {1e-7, 2e-10, 0};

  private static final int CUTS_PER_DIMENSION = 40;

  private final List<Barrier.Flat> flats = new ArrayList<>();
  private final List<Barrier> curved = new ArrayList<>();
  private final Metric metric;
  private @Nullable ExactChamber exact;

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

  /**
   * Returns about the nearest point of the shrunk chamber, up to rounding; null if none is found.
   */
  public double @Nullable [] project(double[] point, Level level) {
    double[] found = project(point, level.high());
    if (found == null && !isEmpty(point, level.high() - 4 * metric.slack())) {
      if (exact == null) {
        exact = new ExactChamber(flats, curved, metric);
      }
      return exact.project(point, level);
    }
    return found;
  }

  private boolean isEmpty(double[] point, double depth) {
    return nearest(point, planes(point), depth) == null;
  }

  /** Returns the same where floating point can vouch for the point. */
  double @Nullable [] project(double[] point, double depth) {
    double needed = depth + metric.slack();
    List<Separation> planes = planes(point);
    for (int k = curved.isEmpty() ? OVERSHOOTS.length - 1 : 0; k < OVERSHOOTS.length; k++) {
      double[] found = approach(point, planes, needed, OVERSHOOTS[k] * depth + metric.slack());
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private List<Separation> planes(double[] point) {
    List<Separation> planes = new ArrayList<>();
    flats.forEach(flat -> planes.add(new Separation(flat.normal(), flat.offset(), 0, point)));
    return planes;
  }

  /** Kelley's method: projects, and adds the tangents of the walls that are still too near. */
  private double @Nullable [] approach(
      double[] point, List<Separation> planes, double needed, double extra) {
    for (int cuts = 0; cuts < CUTS_PER_DIMENSION * point.length; cuts++) {
      double[] found = nearest(point, planes, needed + extra);
      if (found == null || !planes.stream().allMatch(plane -> plane.lowerAt(found) >= needed)) {
        return null;
      }
      int before = planes.size();
      for (Barrier barrier : curved) {
        Separation wall = barrier.tangent(point, found, metric, extra / 4);
        if (!(wall.distance() >= needed)) {
          if (wall.lowerAt(found) >= needed + extra / 2) {
            return null;
          }
          planes.add(wall);
        }
      }
      if (planes.size() == before) {
        return found;
      }
    }
    return null;
  }

  private double @Nullable [] nearest(double[] point, List<Separation> planes, double depth) {
    double[][] normals = new double[planes.size()][];
    double[] offsets = new double[planes.size()];
    for (int j = 0; j < offsets.length; j++) {
      normals[j] = Doubles.times(-1, planes.get(j).normal());
      offsets[j] = planes.get(j).lowerAt(point) - depth;
    }
    DoubleProjection solver = new DoubleProjection(new DoubleRows(point.length, normals));
    return solver.solve(offsets, metric.slack() / 4)
        ? Doubles.plus(point, 1, solver.point())
        : null;
  }
}
