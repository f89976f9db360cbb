package dev.sharpness.sets.internal.relaxation;

import dev.sharpness.numeric.internal.DoubleRows;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Rounding;
import dev.sharpness.numeric.internal.solve.WarmSimplex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The polytope {rows·z ≤ 1}, in the coordinates of its {@link DikinEllipsoid}. The doubles are its
 * exact data.
 *
 * @param radius a proved bound on ‖z‖
 */
record RoundPolytope(double[][] rows, int dimension, double radius) {
  static final RoundPolytope POINT = new RoundPolytope(new double[0][], 0, 0);

  /**
   * Proves a radius. The slacks are not negative and sum to n − h·z, with h the sum of the rows, so
   * ‖rows·z‖ ≤ n + ‖h‖·‖z‖; and the columns are nearly orthonormal.
   */
  static RoundPolytope of(double[][] rows, int m) {
    int n = rows.length;
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    double size = Dense.norm(rows);
    double rounding = Rounding.ofSum(n + m) * (size * size + n);
    double[][] skew = Dense.gram(rows, m);
    IntStream.range(0, m).forEach(k -> skew[k][k] -= 1);
    double stretch = Math.sqrt(1 - Dense.norm(skew) - rounding);
    double room = stretch - Doubles.length(Dense.combine(ones, rows, m)) - rounding;
    IllConditionedException.unless(room > 0.25);
    return new RoundPolytope(rows, m, n / room * (1 + 4 * Rounding.ofSum(n + m)));
  }

  /**
   * Returns the rows that seem to be facets of a centred polytope: those of the vertices that are
   * farthest along the normals.
   */
  static int[] facets(double[][] rows, int m) {
    int n = rows.length;
    int[] near = IntStream.range(0, n).filter(j -> Doubles.length(rows[j]) * n > 0.5).toArray();
    WarmSimplex simplex =
        simplex(Arrays.stream(near).mapToObj(j -> rows[j]).toArray(double[][]::new), m);
    boolean[] met = new boolean[n];
    for (int j : near) {
      if (!met[j]) {
        simplex
            .maximize(rows[j])
            .ifPresentOrElse(
                corner -> Arrays.stream(corner.basis()).forEach(i -> met[near[i]] = true),
                () -> met[j] = true);
      }
    }
    return IntStream.range(0, n).filter(j -> met[j]).toArray();
  }

  private static WarmSimplex simplex(double[][] rows, int m) {
    double[] offsets = Arrays.stream(rows).mapToDouble(row -> 1 / Doubles.length(row)).toArray();
    double[][] normals = new double[rows.length][];
    Arrays.setAll(normals, j -> Doubles.times(offsets[j], rows[j]));
    return new WarmSimplex(new DoubleRows(m, normals), offsets);
  }

  /**
   * Returns the same polytope with a smaller radius. A row's value u lies in some [−l, 1], where u²
   * is below its secant l + (1 − l)·u; and the sum of the u² is nearly ‖z‖².
   */
  RoundPolytope tightened() {
    Support support = new Support();
    double[] slopes = new double[rows.length];
    double squares = 0;
    double size = 0;
    for (int j = 0; j < rows.length; j++) {
      double depth = support.along(Doubles.times(-1, rows[j]));
      slopes[j] = 1 - depth;
      squares += depth;
      size += (1 + depth) * (1 + Doubles.length(rows[j]) * radius);
    }
    squares += support.along(Dense.combine(slopes, rows, dimension));
    double rounding = Rounding.ofSum(rows.length + dimension);
    // The first radius is n over a lower bound on the least singular value.
    double bound = Math.sqrt(squares + 2 * rounding * size) * radius / rows.length * (1 + rounding);
    return bound < radius ? new RoundPolytope(rows, dimension, bound) : this;
  }

  /** Returns the pairs of points. */
  RoundPolytope squared() {
    double[] zeros = new double[dimension];
    double[][] both = new double[2 * rows.length][];
    for (int j = 0; j < rows.length; j++) {
      both[2 * j] = Dense.join(rows[j], zeros);
      both[2 * j + 1] = Dense.join(zeros, rows[j]);
    }
    return new RoundPolytope(both, 2 * dimension, Math.nextUp(radius * Math.nextUp(Math.sqrt(2))));
  }

  /** Returns the matrix that takes (1, z) to the slacks. */
  double[][] slackForms() {
    return Arrays.stream(rows)
        .map(row -> Dense.join(new double[] {1}, Doubles.times(-1, row)))
        .toArray(double[][]::new);
  }

  /** The support function, for one thread. */
  final class Support {
    private final WarmSimplex simplex = simplex(rows, dimension);

    /** Returns about the point that is farthest along a direction. */
    double[] farthest(double[] direction) {
      return simplex.maximize(direction).orElseThrow(IllConditionedException::new).point();
    }

    /**
     * Returns a proved bound on direction·z. For any multipliers y ≥ 0 it is at most Σy, plus what
     * the residual direction − y·rows can gain within the radius.
     */
    double along(double[] direction) {
      double[] residual = direction.clone();
      double sum = 0;
      double size = Doubles.length(direction) + Doubles.UNDERFLOW;
      int[] basis = simplex.maximize(direction).map(WarmSimplex.Corner::basis).orElse(new int[0]);
      double[] multipliers = simplex.multipliers();
      for (int i = 0; i < basis.length; i++) {
        double[] row = rows[basis[i]];
        double weight = Math.max(0, multipliers[i]);
        double multiplier = weight / Doubles.length(row);
        Doubles.subtract(residual, multiplier, row);
        sum += multiplier;
        size += weight;
      }
      double rounding = Rounding.ofNorm(dimension);
      return Rounding.orInfinity(
          (sum + (Doubles.length(residual) + rounding * size) * radius) * (1 + rounding));
    }
  }
}
