package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.polytope.ChebyshevCenter;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Grows the pieces of a polyhedral region where vertices are too many for {@link Inflation}.
 *
 * <p>A piece starts as the region's box, and each obstacle that it still overlaps is cut off by the
 * row, of the obstacle or the core, that separates those two farthest from the core's centre.
 */
final class RowInflation {
  private RowInflation() {}

  /** Returns a piece around each core that no other piece holds. */
  static List<Polytope> of(List<Polytope> cores, Region region) {
    Polytope enclosing = region.boundingBox().toPolytope();
    List<Polytope> obstacles =
        region.complement().stream()
            .map(piece -> piece.polytope().intersect(enclosing))
            .filter(Polytope::hasInterior)
            .toList();
    List<Polytope> pieces = new ArrayList<>();
    for (Polytope core : cores) {
      if (pieces.stream().noneMatch(piece -> piece.contains(core))) {
        Polytope grown =
            grow(core, enclosing, obstacles)
                .filter(piece -> deepest(piece).depth().compareTo(deepest(core).depth()) > 0)
                .orElse(core);
        pieces.removeIf(grown::contains);
        pieces.add(grown);
      }
    }
    return pieces;
  }

  private static ChebyshevCenter deepest(Polytope polytope) {
    return Polyhedron.of(polytope).chebyshevCenter();
  }

  private static Optional<Polytope> grow(
      Polytope core, Polytope enclosing, List<Polytope> obstacles) {
    RationalVector center = deepest(core).point();
    Polytope piece = enclosing;
    for (Polytope obstacle : obstacles) {
      Budget.current().check();
      if (piece.intersect(obstacle).hasInterior()) {
        Optional<HalfSpace> cut =
            Stream.concat(
                    excluding(obstacle, core).map(HalfSpace::opposite), excluding(core, obstacle))
                .max(Comparator.comparing(row -> distance(row, center)));
        if (cut.isEmpty()) {
          return Optional.empty();
        }
        piece = piece.intersect(Polytope.of(List.of(cut.get())));
      }
    }
    return Optional.of(piece);
  }

  /** Returns the rows of one polytope that have all of the other on their far side. */
  private static Stream<HalfSpace> excluding(Polytope own, Polytope other) {
    return own.rows().stream().filter(row -> Polytope.of(List.of(row.opposite())).contains(other));
  }

  private static Rational distance(HalfSpace row, RationalVector point) {
    return row.slack(point).dividedBy(NormBounds.of(Norm.ONE, row.normal()).upper());
  }
}
