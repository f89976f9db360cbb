package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The boundary of a union of shards in space, as one solid whose faces share their vertices. */
final class BoundaryMesh {
  /** Corners this near to each other are one vertex. */
  private static final double WELD = 1e-6;

  private final List<double[]> vertices = new ArrayList<>();
  private final Map<List<Long>, Integer> indices = new HashMap<>();

  private BoundaryMesh() {}

  static Drawable of(List<ClippedCell> shards, boolean curved) {
    BoundaryMesh skin = new BoundaryMesh();
    List<List<Integer>> faces = new ArrayList<>();
    for (ClippedCell shard : shards) {
      List<List<Integer>> own = new ArrayList<>();
      for (ClippedCell face : uncoveredFaces(shard, shards)) {
        own.add(face.corners().stream().map(skin::indexOf).distinct().toList());
      }
      boolean lineOrPoint = own.stream().allMatch(face -> face.size() < 3);
      own.stream()
          .filter(
              face -> face.size() >= 3 || (lineOrPoint && (!shard.solid() || shards.size() == 1)))
          .distinct()
          .forEach(faces::add);
    }
    if (shards.size() > 1) {
      faces.replaceAll(skin::withVerticesOnItsEdges);
    }
    return new Drawable(skin.vertices, faces, curved);
  }

  /** The shards must not overlap; where two touch, both lose that part of their faces. */
  private static List<ClippedCell> uncoveredFaces(ClippedCell shard, List<ClippedCell> shards) {
    List<ClippedCell> faces = shard.rings().stream().map(ClippedCell::flat).toList();
    for (ClippedCell other : shards) {
      if (other.solid()
          && !other.equals(shard)
          && !shard.isApartFrom(other)
          && !other.isApartFrom(shard)) {
        faces = ClippedCell.minus(faces, other);
      }
    }
    return faces;
  }

  private int indexOf(double[] corner) {
    // The odd shift keeps round coordinates away from where the rounding changes.
    List<Long> key = Arrays.stream(corner).mapToObj(t -> Math.round(t / WELD + 0.123)).toList();
    return indices.computeIfAbsent(
        key,
        unseen -> {
          vertices.add(corner);
          return vertices.size() - 1;
        });
  }

  /**
   * Splits edges where other faces' corners lie, so that the page can find each edge's two faces.
   */
  private List<Integer> withVerticesOnItsEdges(List<Integer> face) {
    Budget.current().check();
    List<Integer> result = new ArrayList<>();
    for (int i = 0; i < face.size(); i++) {
      int first = face.get(i);
      double[] from = vertices.get(first);
      double[] to = vertices.get(face.get((i + 1) % face.size()));
      result.add(first);
      IntStream.range(0, vertices.size())
          .filter(v -> isBetween(vertices.get(v), from, to) && !face.contains(v))
          .boxed()
          .sorted(Comparator.comparingDouble(v -> Doubles.distance(vertices.get(v), from)))
          .forEach(result::add);
    }
    return result;
  }

  private static boolean isBetween(double[] point, double[] from, double[] to) {
    for (int k = 0; k < point.length; k++) {
      if (point[k] < Math.min(from[k], to[k]) - WELD
          || point[k] > Math.max(from[k], to[k]) + WELD) {
        return false;
      }
    }
    return Rings.distanceToSegment(point, from, to) < WELD;
  }
}
