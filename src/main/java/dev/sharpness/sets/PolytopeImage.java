package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A polytope under x ↦ Mx + t. An invertible M turns the row a·x ≤ b into (aM⁻¹)·y ≤ b + (aM⁻¹)·t;
 * any other M is applied to the vertices.
 */
final class PolytopeImage {
  private PolytopeImage() {}

  static Polytope of(Polytope source, AffineImage map) {
    if (source.isHull()) {
      return hullOfImages(source.givenPoints(), map);
    }
    Optional<List<RationalVector>> inverse = Matrices.inverse(map.matrix());
    if (inverse.isPresent()) {
      List<RationalVector> transposed = Matrices.transpose(inverse.get());
      List<HalfSpace> rows = new ArrayList<>();
      for (HalfSpace row : source.rows()) {
        RationalVector normal = Matrices.apply(transposed, row.normal());
        rows.add(new HalfSpace(normal, row.offset().plus(normal.dot(map.offset())), row.name()));
      }
      return Polytope.of(rows);
    }
    if (source.isEmpty()) {
      return ConvexShapes.empty(map.dimension());
    }
    return hullOfImages(source.vertices(), map);
  }

  private static Polytope hullOfImages(List<RationalVector> points, AffineImage map) {
    return Polytope.hull(
        points.stream().map(x -> Matrices.apply(map.matrix(), x).plus(map.offset())).toList());
  }
}
