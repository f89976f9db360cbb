package dev.sharpness.sets.internal.depth;

import dev.sharpness.sets.internal.core.Box;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A bounding volume hierarchy of obstacles, so that those far from a point are never looked at.
 *
 * @param box a box around all of them
 * @param branches the smaller trees, if there are many obstacles
 * @param leaves the obstacles, if there are few
 */
record ObstacleTree(Box box, List<ObstacleTree> branches, List<Obstacle> leaves) {
  private static final int MOST_LEAVES = 6;

  static ObstacleTree of(List<Obstacle> obstacles) {
    Box box = obstacles.stream().map(Obstacle::box).reduce(Box::join).orElseThrow();
    if (obstacles.size() <= MOST_LEAVES) {
      return new ObstacleTree(box, List.of(), obstacles);
    }
    int axis =
        Box.around(obstacles.stream().map(o -> o.box().center()).toArray(double[][]::new))
            .longestAxis();
    List<Obstacle> sorted =
        obstacles.stream().sorted(Comparator.comparingDouble(o -> o.box().center()[axis])).toList();
    int half = sorted.size() / 2;
    return new ObstacleTree(
        box,
        List.of(of(sorted.subList(0, half)), of(sorted.subList(half, sorted.size()))),
        List.of());
  }

  /** Hands over each obstacle whose box is within {@code reach} of a box along every axis. */
  void forEachNear(Box other, double reach, Consumer<Obstacle> action) {
    if (box.isNear(other, reach)) {
      branches.forEach(branch -> branch.forEachNear(other, reach, action));
      leaves.stream().filter(leaf -> leaf.box().isNear(other, reach)).forEach(action);
    }
  }
}
