package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.internal.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The depth of one point, which is its distance to the complement. Obstacles are visited nearest
 * first: the first gives the depth, and all together a {@link Chamber} around the point.
 */
public final class Survey {
  /** A set that is this far behind a plane stays behind it when the plane is made exact. */
  private static final double WELL_BEHIND = 1e-7;

  /** A farther obstacle's barrier may give away this much of its lead over the nearest. */
  private static final double GIVEN_AWAY = 0.25;

  /** The depth is found to this much of its distance from the aim. */
  private static final double SHARE_OF_MISS = 0.1;

  /** Where a whole wall is about equally near, that share grows to this. */
  private static final double LARGEST_SHARE = 0.9;

  /** It gets there after so many splits, and farther barriers are then taken as they are. */
  private static final int PATIENCE = 100;

  /** A tree, or an obstacle before or after its bound is known. */
  private record Entry(
      double key,
      @Nullable ObstacleTree tree,
      @Nullable Obstacle obstacle,
      Obstacle.@Nullable Bound bound) {}

  private final Metric metric;
  private final double[] point;
  private final double aim;
  private final double floor;
  private final PriorityQueue<Entry> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Entry::key));
  private final List<Barrier> barriers = new ArrayList<>();
  private double lower = Double.POSITIVE_INFINITY;
  private @Nullable Convex contact;
  private Separation gap;
  private int splits;
  private @Nullable Chamber chamber;

  /** Finds the depth; see {@link Scene#survey}. */
  Survey(ObstacleTree obstacles, Metric metric, double[] point, double aim, double floor) {
    this.metric = metric;
    this.point = point;
    this.aim = aim;
    this.floor = floor;
    gap = new Separation(new double[point.length], 0, Double.POSITIVE_INFINITY, point);
    queue.add(new Entry(0, obstacles, null, null));
    while (barriers.isEmpty() && !queue.isEmpty()) {
      step();
    }
  }

  /** Returns a lower bound on the depth, up to the slack. */
  public double lower() {
    return Math.min(lower, queue.isEmpty() ? lower : queue.element().key);
  }

  /**
   * Returns the separation from {@link #contact}, whose distance is an upper bound on the depth.
   */
  public Separation gap() {
    return gap;
  }

  /**
   * Returns a convex part of the complement that comes as near to the point as any, if one is
   * found.
   */
  public Optional<Convex> contact() {
    return Optional.ofNullable(contact);
  }

  /** Returns a convex part of the set around the point, which must have a positive depth. */
  public Chamber chamber() {
    if (chamber == null) {
      while (!queue.isEmpty()) {
        step();
      }
      chamber = new Chamber(barriers, metric);
    }
    return chamber;
  }

  private void step() {
    Entry entry = queue.remove();
    UnitBall ball = metric.ball();
    if (entry.tree != null && !isWellBehind(entry.tree.box())) {
      entry
          .tree
          .branches()
          .forEach(b -> queue.add(new Entry(b.box().distance(point, ball), b, null, null)));
      entry.tree.leaves().forEach(this::add);
    }
    Obstacle obstacle = entry.obstacle;
    if (obstacle == null || isShielded(obstacle)) {
      return;
    }
    if (entry.bound == null) {
      Obstacle.Bound bound = obstacle.bound(point, floor);
      queue.add(new Entry(bound.clearance(), null, obstacle, bound));
    } else if (isSettled(obstacle, entry.bound)
        || obstacle.parts(entry.bound.foot()).contains(obstacle)) {
      barriers.add(entry.bound.barrier());
      lower = Math.min(lower, entry.key);
    } else {
      Budget.current().check();
      splits++;
      obstacle.parts(entry.bound.foot()).forEach(this::add);
    }
  }

  private void add(Obstacle obstacle) {
    queue.add(new Entry(obstacle.box().distance(point, metric.ball()), null, obstacle, null));
  }

  private boolean isSettled(Obstacle obstacle, Obstacle.Bound bound) {
    double miss = Double.isNaN(aim) ? 0 : Math.abs(aim - bound.clearance());
    double allowed =
        floor
            + miss * Math.min(LARGEST_SHARE, SHARE_OF_MISS + (double) splits / PATIENCE)
            + 4 * metric.slack();
    boolean exact = obstacle.asConvex() != null || obstacle.patch().open().isEmpty();
    if (!barriers.isEmpty()) {
      return exact
          || splits > PATIENCE
          || obstacle.looseness(bound.foot()) <= allowed + GIVEN_AWAY * (bound.clearance() - lower);
    }
    if (exact
        || obstacle.looseness(bound.foot()) <= allowed
        || bound.barrier() instanceof Barrier.Within) {
      Convex inside = obstacle.inside(bound.foot());
      Separation found = inside == null ? gap : inside.separate(point, metric.ball());
      if (found.distance() < gap.distance()) {
        contact = inside;
        gap = found;
      }
    }
    return exact || gap.distance() - Math.max(0, bound.clearance()) <= allowed;
  }

  private boolean isWellBehind(Box box) {
    for (Barrier barrier : barriers) {
      if (barrier instanceof Barrier.Flat flat
          && box.support(flat.normal()) < flat.offset() - WELL_BEHIND) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a barrier that is already there keeps the obstacle away too. */
  private boolean isShielded(Obstacle obstacle) {
    for (int i = 0; i < barriers.size(); i++) {
      Barrier barrier = barriers.get(i);
      if (barrier instanceof Barrier.Within wall
          && obstacle.conditions().contains(new Condition(wall.body(), false))) {
        return true;
      }
      if (barrier instanceof Barrier.Flat flat && shields(i, flat, obstacle.outline())) {
        return true;
      }
    }
    return false;
  }

  private boolean shields(int index, Barrier.Flat flat, Convex outline) {
    double reach = outline.support(flat.normal());
    if (reach > flat.offset() + metric.slack() / 4) {
      return false;
    }
    if (reach >= flat.offset() - WELL_BEHIND) {
      List<Convex> touching = new ArrayList<>(flat.touching());
      touching.add(outline);
      barriers.set(
          index, new Barrier.Flat(flat.normal(), Math.max(reach, flat.offset()), touching));
    }
    return true;
  }
}
