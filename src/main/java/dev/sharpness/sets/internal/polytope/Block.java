package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Variables that no row ties to the others, with their rows. A polyhedron is the product of its
 * blocks.
 *
 * @param variables the block's coordinates in the whole, in ascending order
 * @param rows the block's rows in the whole, in ascending order
 * @param geometry the set that these rows cut out of these variables
 */
public record Block(int[] variables, int[] rows, Polyhedron geometry) {
  /** Splits by the {@code chosen} rows, which have normals; the others are left out. */
  static List<Block> split(Polyhedron whole, int[] chosen) {
    int m = whole.dimension();
    int[] parent = IntStream.range(0, m).toArray();
    int[] firstVariable = new int[whole.rows().size()];
    for (int j : chosen) {
      BigInteger[] row = whole.rows().get(j).entries();
      int first = -1;
      for (int k = 0; k < m; k++) {
        if (row[k].signum() != 0) {
          first = first < 0 ? k : first;
          parent[root(parent, k)] = root(parent, first);
        }
      }
      firstVariable[j] = first;
    }
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < m; k++) {
      int root = k;
      if (parent[root] != root) {
        continue;
      }
      int[] variables = IntStream.range(0, m).filter(v -> root(parent, v) == root).toArray();
      if (variables.length == m) {
        return List.of(whole(whole));
      }
      int[] rows =
          Arrays.stream(chosen).filter(j -> root(parent, firstVariable[j]) == root).toArray();
      List<IntegerVector> narrowed =
          Arrays.stream(rows).mapToObj(j -> narrow(whole.rows().get(j), variables)).toList();
      blocks.add(new Block(variables, rows, new Polyhedron(variables.length, narrowed)));
    }
    return blocks;
  }

  /** Returns whether enough rows are sparse: two blocks need m + 2 rows with a zero in them. */
  static boolean maySplitFurther(Polyhedron whole) {
    long sparse =
        whole.rows().stream()
            .filter(row -> Arrays.stream(row.head()).anyMatch(entry -> entry.signum() == 0))
            .count();
    return sparse >= whole.dimension() + 2L;
  }

  /** Returns the block that holds everything. */
  public static Block whole(Polyhedron whole) {
    return new Block(
        IntStream.range(0, whole.dimension()).toArray(),
        IntStream.range(0, whole.rows().size()).toArray(),
        whole);
  }

  private static int root(int[] parent, int variable) {
    int at = variable;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private static IntegerVector narrow(IntegerVector row, int[] variables) {
    BigInteger[] normal = new BigInteger[variables.length];
    Arrays.setAll(normal, k -> row.entries()[variables[k]]);
    return IntegerVector.of(normal, row.last());
  }

  /** Returns the point of the whole that has one given point in each block. */
  public static RationalVector join(List<Block> blocks, List<RationalVector> points) {
    Rational[] whole = new Rational[points.stream().mapToInt(RationalVector::dimension).sum()];
    for (int b = 0; b < blocks.size(); b++) {
      int[] variables = blocks.get(b).variables;
      for (int k = 0; k < variables.length; k++) {
        whole[variables[k]] = points.get(b).get(k);
      }
    }
    return RationalVector.of(List.of(whole));
  }

  /** Returns the indices in the whole of some of the block's rows. */
  public IntStream inWhole(int[] ownRows) {
    return Arrays.stream(ownRows).map(j -> rows[j]);
  }
}
