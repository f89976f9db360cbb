package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.ExactBasis;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.LinearSystems;
import dev.sharpness.numeric.internal.solve.BasisGuess;
import dev.sharpness.numeric.internal.solve.ExactSimplex;
import dev.sharpness.numeric.internal.solve.LpResult;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The support of a polyhedron that has a point, for many directions. A vertex is extreme for all
 * directions in the cone of its rows' normals, so each cone is inverted once: floating point
 * suggests one, and the signs of the exact multipliers confirm it.
 */
final class NormalFan {
  /** What a cone takes, for each entry of its inverse. */
  private static final double ENTRY_BYTES = 200;

  private record Cone(ExactBasis normals, IntegerVector vertex) {}

  private final List<IntegerVector> rows;
  private final Map<BitSet, Optional<Cone>> cones = new ConcurrentHashMap<>();

  NormalFan(List<IntegerVector> rows) {
    this.rows = rows;
  }

  /** Returns the largest direction·x, or nothing if there is none. */
  Optional<Rational> support(BigInteger[] direction) {
    return byCone(direction)
        .or(
            () ->
                ExactSimplex.maximize(rows, direction) instanceof LpResult.Optimal optimal
                    ? Optional.of(optimal.point())
                    : Optional.empty())
        .map(point -> Rational.of(Integers.dot(direction, point.entries()), point.last()));
  }

  private Optional<IntegerVector> byCone(BigInteger[] direction) {
    int m = direction.length;
    if (m >= LinearSystems.LARGE || ENTRY_BYTES * m * m * cones.size() > Budget.tableBytes()) {
      return Optional.empty();
    }
    BitSet guess = new BitSet();
    Arrays.stream(BasisGuess.of(rows, IntegerVector.direction(direction))).forEach(guess::set);
    return cones
        .computeIfAbsent(guess, basis -> cone(m, basis.stream().toArray()))
        .filter(c -> Arrays.stream(c.normals.coordinates(direction)).allMatch(w -> w.signum() >= 0))
        .map(Cone::vertex);
  }

  /** Returns the cone of some rows, if they meet in a vertex. */
  private Optional<Cone> cone(int m, int[] chosen) {
    ExactBasis basis = ExactBasis.of(m, rows, chosen);
    IntegerVector corner = basis.corner(rows);
    return basis.labels().length == m && rows.stream().allMatch(row -> row.side(corner) <= 0)
        ? Optional.of(new Cone(basis, corner))
        : Optional.empty();
  }
}
