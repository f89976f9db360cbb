package dev.sharpness.sets.internal.volume;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.ExactBasis;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import dev.sharpness.sets.internal.polytope.Vertex;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * The volume of a simple polytope as a signed sum over its vertices (Lawrence, 1991): with c =
 * Σγᵢaᵢ over the rows A at a vertex v, it adds (c·v)^m / (m!·|det A|·Πγᵢ). The terms cancel, so
 * they are added in whole multiples of a unit that is far below the volume.
 */
final class VertexCones {
  private static final int KEPT_BITS = 128;

  /** An objective with entries this long is hardly ever constant along an edge. */
  private static final int OBJECTIVE_BITS = 48;

  private VertexCones() {}

  /** Returns the volume, given a positive lower bound on it, unless some vertex is degenerate. */
  static Optional<RationalInterval> volume(Polyhedron body, Rational atLeast) {
    int m = body.dimension();
    List<Vertex> vertices = body.vertices();
    if (vertices.stream().anyMatch(vertex -> vertex.rows().length > m)) {
      return Optional.empty();
    }
    Random random = new Random(m);
    BigInteger[] objective = new BigInteger[m];
    Arrays.setAll(objective, i -> new BigInteger(OBJECTIVE_BITS, random));
    int shift = Math.max(0, KEPT_BITS - Rationals.log2(atLeast));
    BigInteger sum = BigInteger.ZERO;
    for (Vertex vertex : vertices) {
      Budget.current().check();
      ExactBasis basis = ExactBasis.of(m, body.rows(), vertex.rows());
      // The multipliers and the height are both times the determinant, which cancels.
      BigInteger[] multipliers = basis.coordinates(objective);
      BigInteger height = BigInteger.ZERO;
      BigInteger divisor = basis.determinant();
      for (int i = 0; i < m; i++) {
        height = height.subtract(multipliers[i].multiply(body.rows().get(basis.label(i)).last()));
        divisor = divisor.multiply(multipliers[i]);
      }
      if (divisor.signum() == 0) {
        return Optional.empty();
      }
      sum = sum.add(height.pow(m).shiftLeft(shift).divide(divisor));
    }
    return Optional.of(
        RationalInterval.about(Rational.of(sum), Rational.of(vertices.size()))
            .times(Rationals.powerOfTwo(-shift).dividedBy(PolytopeVolume.factorial(m))));
  }
}
