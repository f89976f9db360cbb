package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Workers;
import dev.sharpness.numeric.internal.cone.DoubleDescription;
import dev.sharpness.numeric.internal.cone.DoubleDescription.Ray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The vertices of a bounded set with their exact coordinates, as the rays of its homogeneous cone.
 * The {@link DoubleDescription} gets each from two others, where the walk solves a system for it.
 * But its cones on the way may be far larger than the last, so the walk stands by.
 */
final class ExactVertices {
  /** Below this the systems are small and the vertices few. */
  private static final int LEAST_DIMENSION = 5;

  /** Each row costs the double description a pass over all rays. */
  private static final int MOST_ROWS = 512;

  /** A cone with more rays has to show that the set itself has many vertices. */
  private static final int TRUSTED_RAYS = 50_000;

  /** So many rays on the way cost about as much as one degenerate vertex of the walk. */
  private static final int RAYS_PER_VERTEX = 256;

  private ExactVertices() {}

  /** Returns the vertices of a bounded set that is not empty, always in the same order. */
  static List<Ray> of(Polyhedron set) {
    boolean suited = set.dimension() >= LEAST_DIMENSION && set.rows().size() <= MOST_ROWS;
    Optional<List<Ray>> described =
        suited
            ? Budget.current().watched().callOrElse(() -> byCuts(set), Optional::empty)
            : Optional.empty();
    return described.orElseGet(() -> byWalk(set));
  }

  static List<Ray> byWalk(Polyhedron set) {
    List<Vertex> found = set.vertices();
    Budget.checkMemory(160.0 * set.dimension() * found.size());
    return Workers.mapEach(found, vertex -> new Ray(vertex.exact(set.rows()), vertex.rows()));
  }

  /** Returns nothing if the set turns out to have far fewer vertices than a cone on the way. */
  static Optional<List<Ray>> byCuts(Polyhedron set) {
    int m = set.dimension();
    List<IntegerVector> rows = new ArrayList<>(set.rows());
    // The cone of a single point is a line, until this row keeps its forward half.
    rows.add(IntegerVector.row(RationalVector.zero(m), Rational.ONE));
    DoubleDescription cone = new DoubleDescription(m + 1, rows, order(rows));
    VertexWalk walk = null;
    while (cone.advance()) {
      Budget.current().report("finding vertices", Double.NaN);
      if (cone.size() > TRUSTED_RAYS) {
        walk = walk == null ? set.startWalk(true) : walk;
        if (walk.advanceTo(cone.size() / RAYS_PER_VERTEX)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(cone.finish());
  }

  /**
   * Equalities come first, so that no work is spent outside them, and rows without normals last.
   */
  private static int[] order(List<IntegerVector> rows) {
    Set<IntegerVector> all = new HashSet<>(rows);
    int[] rank = new int[rows.size()];
    for (int j = 0; j < rank.length; j++) {
      IntegerVector row = rows.get(j);
      boolean equality = all.contains(new IntegerVector(Integers.negate(row.entries())));
      rank[j] = equality ? 0 : row.hasZeroHead() ? 2 : 1;
    }
    return Arrays.stream(DoubleDescription.inOrder(rows, IntStream.range(0, rank.length).toArray()))
        .boxed()
        .sorted(Comparator.comparingInt(j -> rank[j]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
