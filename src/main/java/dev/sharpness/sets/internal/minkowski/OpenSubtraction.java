package dev.sharpness.sets.internal.minkowski;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A union of polyhedra that is unbounded or flat, less a set W, by linear programs alone.
 *
 * <p>The complement is the union of open polyhedra O, one for each choice of a violated row in
 * every piece. x + W leaves the set exactly if x is in some O ⊕ −W, which is open too: so the
 * result is again what is left once the interiors of polyhedra are taken out. The choices may be
 * exponentially many, which is why bodies go to {@link PolyhedralSubtraction}.
 */
final class OpenSubtraction {
  private OpenSubtraction() {}

  /**
   * Returns whether a region is polyhedral, and unbounded or else flat and not shrunk by a ball.
   */
  static boolean isNeeded(Region region, boolean byBall) {
    List<Piece> pieces = region.pieces();
    return !pieces.isEmpty()
        && pieces.stream().allMatch(Piece::isPolyhedral)
        && (pieces.stream().anyMatch(piece -> piece.boundingBox().isEmpty())
            || (!byBall && pieces.stream().noneMatch(Piece::isSolid)));
  }

  static Outcome of(Region region, ShapeErrorSet by) {
    List<Polytope> around = by.outlines();
    List<Polytope> left = cells(region, around);
    if (left.isEmpty()) {
      double most = by.asBall().map(ball -> Enclosure.of(ball.radius()).upper()).orElse(0.0);
      return by.isPolyhedral()
          ? new Outcome.NoPoint(true, () -> Enclosure.between(0, most))
          : new Outcome.NoPoint(false);
    }
    Shape union = RegionSubtraction.unionOf(left.stream().map(Polytope::withEqualities).toList());
    return by.isPolyhedral()
        ? Shrunk.of(union, true)
        : Shrunk.inner(union, "a polytope around the other set was subtracted");
  }

  /** Returns polyhedra whose union is the region less the union of some others. */
  static List<Polytope> cells(Region region, List<Polytope> by) {
    List<Polytope> space = List.of(IntegerRows.toPolytope(region.dimension(), List.of()));
    List<Polytope> gaps = space;
    for (Piece piece : region.pieces()) {
      gaps = beyond(gaps, piece.halfSpaces(), Polytope::hasInterior);
    }
    List<Polytope> left = space;
    for (Polytope part : by) {
      List<RationalVector> mirror = Matrices.scalar(region.dimension(), Rational.of(-1));
      Polytope steps = part.image(mirror, RationalVector.zero(region.dimension()));
      for (Polytope gap : gaps) {
        List<HalfSpace> rows = gap.plus(steps).rows();
        left =
            beyond(
                left,
                rows.stream().filter(row -> !row.normal().isZero()).toList(),
                cell -> !cell.isEmpty());
      }
    }
    return left;
  }

  /** Returns each cell's parts on or beyond each of the rows, but none that another one holds. */
  private static List<Polytope> beyond(
      List<Polytope> cells, List<HalfSpace> rows, Predicate<Polytope> counts) {
    List<Polytope> parts = new ArrayList<>();
    for (Polytope cell : cells) {
      for (HalfSpace row : rows) {
        Budget.current().check();
        Budget.checkMemory(Region.PIECE_BYTES * parts.size());
        Polytope part = cell.intersect(Polytope.of(List.of(row.opposite())));
        if (counts.test(part) && parts.stream().noneMatch(other -> other.contains(part))) {
          parts.removeIf(part::contains);
          parts.add(part.withoutRedundantRows());
        }
      }
    }
    return parts;
  }
}
