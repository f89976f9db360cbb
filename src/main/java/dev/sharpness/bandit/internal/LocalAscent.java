package dev.sharpness.bandit.internal;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.regret.Reward;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;

/**
 * The optimistic step for a reward that is only known to be Lipschitz: a trust-region ascent over
 * the hoped-for response. Its model is the least of the tangent planes at a few nearby points, so
 * it follows ridges, and walls of steep planes make the trust region. Each round climbs on from the
 * last answer and from one fresh start. It proves nothing.
 */
final class LocalAscent implements Planner {
  /** Finite differences span this part of the trust region. */
  private static final double PROBE = 1e-3;

  /** A fresh start's trust region, as a part of the scale of the responses. */
  private static final double FIRST_REACH = 0.1;

  private final Arena arena;
  private final Reward reward;
  private final List<double[]> starts;
  private final Function<Optimism, Planner> concave;
  private final int steps;
  private @Nullable Plan last;
  private int nextStart;

  /** Prepares climbs of at most {@code steps} models, each solved by a {@code concave} planner. */
  LocalAscent(
      Arena arena,
      Reward reward,
      List<double[]> starts,
      Function<Optimism, Planner> concave,
      int steps) {
    this.arena = arena;
    this.reward = reward;
    this.starts = starts;
    this.concave = concave;
    this.steps = steps;
  }

  /**
   * Returns {@code count} points of E to start from: the best of a much larger sample, and as many
   * at random, because the best may be out of the actions' reach. They are the same in every run.
   */
  static List<double[]> starts(Arena arena, Reward reward, int count) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(0L);
    List<double[]> sample = new ArrayList<>();
    for (int i = 0; i < 64 * count; i++) {
      double[] point = random.doubles(reward.dimension(), -arena.scale(), arena.scale()).toArray();
      while (arena.safety().excess(point, 0) > 0 && Doubles.maxAbs(point) > Doubles.UNDERFLOW) {
        point = Doubles.times(0.8, point);
      }
      sample.add(point);
    }
    List<double[]> starts = new ArrayList<>(sample.subList(0, count / 2));
    sample.sort(Comparator.comparingDouble(point -> -reward.at(point)));
    starts.addAll(sample.subList(0, count / 2));
    return List.copyOf(starts);
  }

  @Override
  public @Nullable Plan plan(Forecast forecast) {
    Plan previous = last;
    Plan best = null;
    if (previous != null) {
      double reach = previous.width() + BranchAndBound.EXACT * arena.scale() / PROBE;
      best = climb(forecast, previous.hoped(), reach);
    }
    for (int left = previous == null ? starts.size() : 1; left > 0; left--) {
      Plan found = climb(forecast, starts.get(nextStart), FIRST_REACH * arena.scale());
      nextStart = (nextStart + 1) % starts.size();
      if (best == null || (found != null && found.value() > best.value())) {
        best = found;
      }
    }
    last = best == null ? previous : best;
    return best;
  }

  private @Nullable Plan climb(Forecast forecast, double[] start, double firstReach) {
    Plan best = null;
    double reach = firstReach;
    for (int step = 0; step < steps && reach > BranchAndBound.EXACT * arena.scale(); step++) {
      Plan plan = concave.apply(model(best == null ? start : best.hoped(), reach)).plan(forecast);
      if (plan == null) {
        break;
      }
      double value = reward.at(plan.hoped());
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "the reward is " + value + " at " + Arrays.toString(plan.hoped()));
      }
      if (best == null || value > best.value()) {
        boolean far = best == null || Doubles.distance(best.hoped(), plan.hoped()) > reach / 2;
        reach = far ? Math.min(2 * reach, arena.scale()) : reach / 4;
        best = new Plan(plan.action(), plan.width(), plan.hoped(), value, Double.POSITIVE_INFINITY);
      } else {
        reach /= 4;
      }
    }
    return best;
  }

  /** Returns a concave model of f − f(center) that falls steeply beyond the reach. */
  private Optimism model(double[] center, double reach) {
    int n = center.length;
    double atCenter = reward.at(center);
    double[] slope = gradient(center, PROBE * reach);
    double steep = 2 * reward.lipschitzConstant();
    List<Reward.Linear> planes = new ArrayList<>(List.of(plane(slope, center, 0)));
    for (int side = 0; side < 2 * n; side++) {
      double[] axis = new double[n];
      axis[side / 2] = side % 2 == 0 ? 1 : -1;
      planes.add(plane(Doubles.plus(slope, -steep, axis), center, steep * reach));
      double[] probe = Doubles.plus(center, reach / 2, axis);
      double[] nearby = gradient(probe, PROBE * reach);
      double height = reward.at(probe) - atCenter - reach / 2 * Doubles.dot(nearby, axis);
      if (Double.isFinite(height)) {
        planes.add(plane(nearby, center, Math.abs(height)));
      }
    }
    return new MinimumOptimism(Reward.min(planes.toArray(Reward.Linear[]::new)));
  }

  private static Reward.Linear plane(double[] slope, double[] center, double height) {
    return Reward.affine(slope, height - Doubles.dot(slope, center));
  }

  /** Central differences; one-sided where f is not defined on the other side. */
  private double[] gradient(double[] point, double step) {
    double[] gradient = new double[point.length];
    double[] moved = point.clone();
    for (int i = 0; i < point.length; i++) {
      moved[i] = point[i] + step;
      double above = reward.at(moved);
      moved[i] = point[i] - step;
      double below = reward.at(moved);
      moved[i] = point[i];
      double slope = (above - below) / (2 * step);
      if (!Double.isFinite(slope)) {
        double here = reward.at(point);
        slope = (Double.isFinite(above) ? above - here : here - below) / step;
      }
      gradient[i] = Double.isFinite(slope) ? slope : 0;
    }
    return gradient;
  }
}
