package dev.sharpness.sets;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.region.Region;

/**
 * A closed subset of R<sup>m</sup>, as an immutable description. Descriptions nest freely, and a
 * part may be empty, unbounded or flat: only a set that is analysed has to be a body.
 */
public sealed interface Shape
    permits Polytope,
        Ball,
        Ellipsoid,
        Zonotope,
        Polygon,
        Mesh,
        AffineImage,
        Union,
        Intersection,
        Difference {
  /** Returns m, the number of coordinates. */
  int dimension();

  /**
   * Returns whether the point is in the set; its boundary is. The test is exact, except for points
   * within rounding of a wall that no rational equation describes.
   *
   * @throws IllegalArgumentException if the point has another dimension
   */
  default boolean contains(RationalVector point) {
    Dimensions.require("the point", point.dimension(), dimension());
    return ConvexShapes.isConvex(this)
        ? ConvexShapes.contains(this, point)
        : Region.of(this).contains(point);
  }
}
