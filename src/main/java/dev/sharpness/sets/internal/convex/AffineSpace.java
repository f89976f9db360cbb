package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The points {@code point} + Σ tᵢ·directionᵢ, for independent directions. */
record AffineSpace(RationalVector point, List<RationalVector> directions) {
  /** Returns the solutions in R^n of rows·z = values, or nothing if there is none. */
  static Optional<AffineSpace> solving(int n, List<RationalVector> rows, RationalVector values) {
    List<RationalVector> homogeneous =
        IntStream.range(0, rows.size())
            .mapToObj(
                i ->
                    RationalVector.generate(
                        n + 1, k -> k < n ? rows.get(i).get(k) : values.get(i).negate()))
            .toList();
    return Matrices.nullSpace(n + 1, homogeneous).stream()
        .filter(solution -> solution.get(n).signum() != 0)
        .findFirst()
        .map(
            solution -> RationalVector.generate(n, k -> solution.get(k).dividedBy(solution.get(n))))
        .map(point -> new AffineSpace(point, Matrices.nullSpace(n, rows)));
  }

  /** Returns a linear form on the space's surroundings as one on the coordinates t. */
  RationalVector restrict(RationalVector form) {
    return Matrices.apply(directions, form);
  }
}
