package dev.sharpness.analysis.internal.region;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.FarthestPair;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.region.Condition;
import dev.sharpness.sets.internal.region.Curved;
import dev.sharpness.sets.internal.region.Patch;
import dev.sharpness.sets.internal.region.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Encloses the diameter. The farthest points of two cells are vertices, so polyhedral pieces need
 * only those; pairs with a curved patch are split by branch and bound.
 */
final class DiameterSearch {
  private static final double TOLERANCE = Engine.TOLERANCE / 10;

  /** Some points of the set, or a patch and its hull's vertices. */
  private static final class Side {
    private final double[][] points;
    private final @Nullable Patch patch;
    private Optional<List<Side>> parts = Optional.empty();

    Side(double[][] points, @Nullable Patch patch) {
      this.points = points;
      this.patch = patch;
    }

    Side(Patch patch) {
      this(patch.hull().points(), patch);
    }

    Optional<double[]> pointNear(double[] vertex) {
      return patch == null ? Optional.of(vertex) : patch.pointNear(vertex);
    }

    Optional<List<Side>> parts(double[] near) {
      if (parts.isEmpty()) {
        parts =
            Optional.ofNullable(patch)
                .flatMap(whole -> whole.refineNear(near))
                .map(all -> all.stream().map(Side::new).toList());
      }
      return parts;
    }
  }

  private record Pair(Side first, Side second, double[] from, double[] to) {}

  private final Frontier<Pair> frontier = new Frontier<>();
  private double lower;
  private double unproved;

  private DiameterSearch() {}

  static Enclosure of(Scene scene) {
    DiameterSearch search = new DiameterSearch();
    List<Patch> patches = scene.parts().stream().map(Scene.Part::patch).toList();
    List<Patch> curved = patches.stream().filter(patch -> !patch.open().isEmpty()).toList();
    double[][] corners =
        patches.stream()
            .filter(patch -> patch.open().isEmpty())
            .flatMap(patch -> Arrays.stream(patch.hull().points()))
            .toArray(double[][]::new);
    List<Side> sides = new ArrayList<>();
    if (corners.length > 0) {
      FarthestPair pair = FarthestPair.of(Arrays.asList(corners));
      search.lower = Doubles.distance(corners[pair.first()], corners[pair.second()]);
      search.frontier.close(pair.bound());
      sides.add(new Side(corners, null));
    }
    for (Patch patch : curved) {
      Side side = new Side(patch);
      sides.add(side);
      sides.forEach(other -> search.add(side, other, acrossBalls(side, other)));
    }
    boolean going = true;
    while (going) {
      going = search.frontier.advance(search.target(), search::step);
    }
    double slack = 2 * scene.metric().slack();
    return scene
        .frame()
        .toWorld(search.lower - slack, Math.max(search.lower, search.frontier.upper()) + slack);
  }

  /** Two Euclidean balls bound a pair in closed form, which spares the search a sphere of ties. */
  private static double acrossBalls(Side first, Side second) {
    double bound = Double.POSITIVE_INFINITY;
    for (Curved one : balls(first)) {
      for (Curved other : balls(second)) {
        double radii =
            one.radiusIn(Norm.EUCLIDEAN).orElseThrow()
                + other.radiusIn(Norm.EUCLIDEAN).orElseThrow();
        bound = Math.min(bound, Doubles.distance(one.center(), other.center()) + radii);
      }
    }
    return bound;
  }

  private static List<Curved> balls(Side side) {
    return side.patch == null
        ? List.of()
        : side.patch.open().stream()
            .filter(Condition::within)
            .map(Condition::body)
            .filter(body -> body.radiusIn(Norm.EUCLIDEAN).isPresent())
            .toList();
  }

  private double target() {
    return Math.max(lower, unproved) * (1 + TOLERANCE);
  }

  private void add(Side first, Side second, double inherited) {
    Pair farthest = new Pair(first, second, first.points[0], second.points[0]);
    double longest = 0;
    for (double[] from : first.points) {
      for (double[] to : second.points) {
        double distance = Doubles.distance(from, to);
        if (distance > longest) {
          farthest = new Pair(first, second, from, to);
          longest = distance;
        }
      }
    }
    frontier.add(
        farthest,
        Math.min(inherited, longest),
        target(),
        first.patch == null ? 0 : first.patch.hull().bytes());
  }

  private void step(Frontier.Entry<Pair> entry) {
    Pair pair = entry.item();
    Optional<double[]> from = pair.first.pointNear(pair.from);
    Optional<double[]> to = pair.second.pointNear(pair.to);
    if (from.isPresent() && to.isPresent()) {
      lower = Math.max(lower, Doubles.distance(from.get(), to.get()));
    }
    double firstMiss = miss(pair.first, pair.from, from);
    double secondMiss = miss(pair.second, pair.to, to);
    if (firstMiss + secondMiss < TOLERANCE * entry.bound() / 4) {
      unproved = Math.max(unproved, entry.bound());
    }
    boolean first = firstMiss >= secondMiss;
    Optional<List<Side>> parts = first ? pair.first.parts(pair.from) : pair.second.parts(pair.to);
    if (parts.isEmpty() || entry.bound() <= target()) {
      frontier.close(entry.bound());
    } else {
      parts.get().forEach(part -> add(part, first ? pair.second : pair.first, entry.bound()));
    }
  }

  private static double miss(Side side, double[] vertex, Optional<double[]> proved) {
    return proved
        .map(point -> Doubles.distance(point, vertex))
        .orElseGet(() -> Objects.requireNonNull(side.patch).looseness());
  }
}
