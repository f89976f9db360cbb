package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.ExactBasis;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Lines;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The edges that leave a vertex, however many rows meet there: the extreme rays of the cone of its
 * rows, by the double description method with the combinatorial adjacency test, in integers.
 */
final class TangentCone {
  /** An edge: its direction, and all the rows that stay tight along it, in ascending order. */
  record Edge(IntegerVector direction, int[] rows) {}

  /** Bit k of {@code tight} stands for the k-th row in the order of insertion. */
  private record Ray(IntegerVector direction, long[] tight) {}

  private final List<IntegerVector> rows;
  private final int[] order;
  private final int m;
  private List<Ray> rays = new ArrayList<>();

  private TangentCone(List<IntegerVector> rows, int[] tight) {
    this.rows = rows;
    m = rows.get(0).dimension();
    // Lexicographic insertion keeps the cones on the way small.
    order =
        Arrays.stream(tight)
            .boxed()
            .sorted(Comparator.comparing(j -> rows.get(j).approximation(), Arrays::compare))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  static List<Edge> edges(List<IntegerVector> rows, int[] tight) {
    return new TangentCone(rows, tight).enumerate();
  }

  private List<Edge> enumerate() {
    ExactBasis basis = new ExactBasis(m);
    List<Integer> later = new ArrayList<>();
    for (int k = 0; k < order.length; k++) {
      if (!basis.add(k, rows.get(order[k]).entries())) {
        later.add(k);
      }
    }
    for (int i = 0; i < m; i++) {
      long[] tight = new long[(order.length + Long.SIZE - 1) / Long.SIZE];
      for (int other = 0; other < m; other++) {
        if (other != i) {
          set(tight, basis.label(other));
        }
      }
      BigInteger[] inwards = Integers.negate(Integers.primitive(basis.column(i)));
      rays.add(new Ray(IntegerVector.direction(inwards), tight));
    }
    later.forEach(this::cut);
    return rays.stream().map(this::toEdge).toList();
  }

  private Edge toEdge(Ray ray) {
    IntStream tight = BitSet.valueOf(ray.tight).stream().map(k -> order[k]);
    return new Edge(ray.direction, tight.sorted().toArray());
  }

  private void cut(int position) {
    IntegerVector row = rows.get(order[position]);
    List<Ray> inside = new ArrayList<>();
    List<Ray> outside = new ArrayList<>();
    List<Ray> next = new ArrayList<>();
    for (Ray ray : rays) {
      double side = row.side(ray.direction);
      (side == 0 ? next : side < 0 ? inside : outside).add(ray);
    }
    for (Ray out : outside) {
      Budget.current().check();
      Budget.checkMemory((rays.size() + next.size()) * (100.0 * m + order.length / 8.0));
      for (Ray in : inside) {
        if (areAdjacent(in, out)) {
          long[] shared = new long[in.tight.length];
          Arrays.setAll(shared, w -> in.tight[w] & out.tight[w]);
          BigInteger[] between = Lines.meet(row, in.direction, out.direction).entries();
          next.add(new Ray(new IntegerVector(Integers.primitive(between)), shared));
        }
      }
    }
    next.forEach(ray -> set(ray.tight, position));
    next.addAll(inside);
    rays = next;
  }

  /** Two rays are adjacent when no third is tight at all the rows that they share. */
  private boolean areAdjacent(Ray a, Ray b) {
    int words = a.tight.length;
    int shared = 0;
    for (int w = 0; w < words; w++) {
      shared += Long.bitCount(a.tight[w] & b.tight[w]);
    }
    if (shared < m - 2) {
      return false;
    }
    int holders = 0;
    for (int r = 0; r < rays.size() && holders <= 2; r++) {
      long[] other = rays.get(r).tight;
      int w = 0;
      while (w < words && (a.tight[w] & b.tight[w] & ~other[w]) == 0) {
        w++;
      }
      holders += w == words ? 1 : 0;
    }
    return holders == 2;
  }

  private static void set(long[] bits, int position) {
    bits[position / Long.SIZE] |= 1L << position;
  }
}
