package dev.sharpness.sets;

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
}
