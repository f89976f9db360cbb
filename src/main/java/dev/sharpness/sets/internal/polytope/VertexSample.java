package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.FarthestPair;
import dev.sharpness.numeric.internal.TimePolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The vertices of a body, or as many as time and memory allowed and a box that holds the others.
 *
 * @param vertices the vertices that are known
 * @param complete whether these are all
 * @param reach for each axis, how far the unknown vertices can be from the frame's origin, in local
 *     coordinates; it may be infinite
 */
public record VertexSample(List<Vertex> vertices, boolean complete, double[] reach) {
  /** How often a vertex is replaced by the farthest one in its own direction. */
  private static final int CLIMBS = 4;

  /** An unfinished walk only gives lower bounds, for which its outermost vertices are enough. */
  private static final int KEPT = 2000;

  /** Returns what can be found in part of the budget; the rest is left for using it. */
  public static VertexSample of(Polyhedron body) {
    return Budget.current()
        .share(body.verticesSoFar().isEmpty() ? TimePolicy.EVEN_SHARE : TimePolicy.RETRY_SHARE)
        .callOrElse(
            () -> new VertexSample(body.vertices(), true, new double[body.dimension()]),
            () -> Budget.current().share(TimePolicy.MAIN_SHARE).call(() -> partial(body)));
  }

  private static VertexSample partial(Polyhedron body) {
    int m = body.dimension();
    List<Vertex> far = new ArrayList<>();
    double[] reach = new double[m];
    Arrays.fill(reach, Double.POSITIVE_INFINITY);
    try {
      for (int k = 0; k < m; k++) {
        Vertex high = body.vertexAlong(RationalVector.unit(m, k));
        Vertex low = body.vertexAlong(RationalVector.unit(m, k).negate());
        reach[k] = Math.max(high.local()[k] + high.error(), low.error() - low.local()[k]);
        far.addAll(List.of(high, low));
      }
      far.sort(Comparator.comparingDouble(vertex -> -Doubles.length(vertex.local())));
      for (Vertex start : List.copyOf(far)) {
        Vertex at = start;
        for (int i = 0; i < CLIMBS && Double.isFinite(Doubles.maxAbs(at.local())); i++) {
          at = body.vertexAlong(RationalVector.ofBinary(at.local()));
          far.add(at);
        }
      }
    } catch (LimitExceededException unfinished) {
      // Whatever was found before the limit still holds.
    }
    List<Vertex> walked = body.verticesSoFar();
    double[] lengths =
        walked.stream().mapToDouble(vertex -> Doubles.length(vertex.local())).sorted().toArray();
    double least = lengths.length > KEPT ? lengths[lengths.length - KEPT] : 0;
    walked.stream()
        .filter(vertex -> Doubles.length(vertex.local()) >= least)
        .limit(KEPT)
        .forEach(far::add);
    return new VertexSample(far, false, reach);
  }

  /** Encloses the diameter of a body: the largest distance between two vertices. */
  public static Enclosure diameter(Polyhedron body) {
    VertexSample sample = of(body);
    List<Vertex> vertices = sample.vertices;
    double error = vertices.stream().mapToDouble(Vertex::error).max().orElse(0);
    if (vertices.isEmpty() || !Double.isFinite(error)) {
      return Enclosure.between(0, Double.POSITIVE_INFINITY);
    }
    FarthestPair pair = FarthestPair.of(vertices.stream().map(Vertex::local).toList(), error);
    Vertex first = vertices.get(pair.first());
    Vertex second = vertices.get(pair.second());
    Enclosure found =
        Budget.current()
            .atLeast(TimePolicy.SETUP_SECONDS)
            .callOrElse(
                () ->
                    Enclosure.sqrt(
                        first.exact(body.rows()).squaredDistance(second.exact(body.rows()))),
                () -> Enclosure.exactly(0));
    double local = Math.max(pair.bound(), 2 * sample.unknownReach(new double[body.dimension()]));
    double upper = Math.nextUp(Math.scalb(local, body.frame().exponent()));
    return new Enclosure(found.value(), found.lower(), Math.max(found.upper(), upper));
  }

  /** Returns how far from a point, in local coordinates, an unknown vertex can be. */
  public double unknownReach(double[] point) {
    if (complete) {
      return 0;
    }
    double[] corner = new double[reach.length];
    Arrays.setAll(corner, k -> reach[k] + Math.abs(point[k]));
    return Doubles.length(corner) * (1 + (reach.length + 8) * Doubles.EPSILON);
  }
}
