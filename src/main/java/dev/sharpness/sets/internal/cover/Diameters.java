package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.FarthestPair;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.cover.visibility.CoverFrame;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Region;
import java.util.List;

/** The diameter of a polyhedral set, and a bound on that of a curved one. */
final class Diameters {
  private Diameters() {}

  /** Returns an enclosure of a body's diameter. For a curved one, its value is its upper end. */
  static Enclosure of(Shape shape) {
    Region region = Region.of(shape);
    ExactBox extent = region.boundingBox();
    double upper = Norm.EUCLIDEAN.length(extent.size()).upper();
    Enclosure bound = new Enclosure(upper, 0, upper);
    if (!region.pieces().stream().allMatch(Piece::isPolyhedral)) {
      return bound;
    }
    return Budget.current().attempt(() -> ofVertices(region, CoverFrame.of(extent))).orElse(bound);
  }

  private static Enclosure ofVertices(Region region, CoverFrame frame) {
    List<RationalVector> vertices =
        region.pieces().stream().flatMap(piece -> piece.polytope().vertices().stream()).toList();
    FarthestPair pair =
        FarthestPair.of(vertices.stream().map(v -> frame.toLocal(v).toDoubles()).toList());
    Enclosure found =
        Norm.EUCLIDEAN.length(vertices.get(pair.first()).minus(vertices.get(pair.second())));
    double rounding = 2 * region.dimension() * Doubles.EPSILON;
    Enclosure bound = Enclosure.exactly(pair.bound() + rounding).times(Enclosure.of(frame.unit()));
    return new Enclosure(found.value(), found.lower(), Math.max(found.upper(), bound.upper()));
  }
}
