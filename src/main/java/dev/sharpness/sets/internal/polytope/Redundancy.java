package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Lines;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the rows that a set cannot do without. No two rows may state the same half-space. */
final class Redundancy {
  private Redundancy() {}

  /**
   * For a body with known vertices: a row is a facet unless another holds its vertices and more.
   */
  static int[] fromVertices(int rowCount, List<Vertex> vertices) {
    int dimension = vertices.get(0).local().length;
    return fromTightRows(rowCount, dimension, vertices.stream().map(Vertex::rows).toList());
  }

  /** As {@link #fromVertices}, from the rows that are tight at each vertex. */
  static int[] fromTightRows(int rowCount, int dimension, List<int[]> vertices) {
    boolean[] atSimpleVertex = new boolean[rowCount];
    int[] counts = new int[rowCount];
    for (int[] vertex : vertices) {
      for (int row : vertex) {
        counts[row]++;
        atSimpleVertex[row] |= vertex.length == dimension;
      }
    }
    int[][] companions = new int[rowCount][];
    for (int[] vertex : vertices) {
      Budget.current().check();
      for (int row : vertex) {
        if (!atSimpleVertex[row]) {
          int[] before = companions[row] == null ? vertex : companions[row];
          companions[row] =
              Arrays.stream(before)
                  .filter(k -> counts[k] > counts[row] && Arrays.binarySearch(vertex, k) >= 0)
                  .toArray();
        }
      }
    }
    return IntStream.range(0, rowCount)
        .filter(row -> atSimpleVertex[row] || (counts[row] > 0 && companions[row].length == 0))
        .toArray();
  }

  /**
   * Clarkson's method, whose programs hold only the rows kept so far: where these let a point
   * violate a row, the segment to it from the interior leaves the set through a new facet.
   */
  static int[] fromInterior(List<IntegerVector> rows, IntegerVector interior) {
    return fromInterior(rows, interior, new BitSet(), new BitSet());
  }

  /** Starts from rows that are known to be facets, and rows that are known to be never tight. */
  static int[] fromInterior(
      List<IntegerVector> rows, IntegerVector interior, BitSet facets, BitSet slack) {
    SortedMap<Integer, IntegerVector> kept = new TreeMap<>();
    facets.stream().forEach(j -> kept.put(j, rows.get(j)));
    List<Integer> doubtful = new ArrayList<>();
    for (int j = 0; j < rows.size(); j++) {
      Budget.current().report("removing redundant rows", (double) j / rows.size());
      while (!kept.containsKey(j) && !slack.get(j)) {
        Optional<IntegerVector> outside = violation(kept.values(), rows.get(j));
        if (outside.isEmpty()) {
          break;
        }
        int[] crossed = Lines.tightRows(rows, Lines.shoot(rows, interior, outside.get()));
        for (int row : crossed) {
          kept.put(row, rows.get(row));
          if (crossed.length > 1) {
            doubtful.add(row);
          }
        }
      }
    }
    return withoutImplied(kept, doubtful);
  }

  /** For any set with a point: drops, last first, each row that the others imply. */
  static int[] oneByOne(List<IntegerVector> rows) {
    SortedMap<Integer, IntegerVector> kept = new TreeMap<>();
    List<Integer> doubtful = new ArrayList<>();
    for (int j = rows.size() - 1; j >= 0; j--) {
      kept.put(j, rows.get(j));
      doubtful.add(j);
    }
    return withoutImplied(kept, doubtful);
  }

  private static int[] withoutImplied(SortedMap<Integer, IntegerVector> kept, List<Integer> rows) {
    for (int j : rows) {
      IntegerVector row = kept.remove(j);
      if (row != null && violation(kept.values(), row).isPresent()) {
        kept.put(j, row);
      }
    }
    return kept.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns a point or direction that the others allow and the row does not. */
  private static Optional<IntegerVector> violation(
      Collection<IntegerVector> others, IntegerVector row) {
    LpResult result = ExactSimplex.maximize(new ArrayList<>(others), row.head());
    if (result instanceof LpResult.Unbounded ray) {
      return Optional.of(ray.direction());
    }
    return result instanceof LpResult.Optimal optimal && row.side(optimal.point()) > 0
        ? Optional.of(optimal.point())
        : Optional.empty();
  }
}
