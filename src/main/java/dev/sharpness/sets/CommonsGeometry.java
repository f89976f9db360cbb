package dev.sharpness.sets;

import dev.sharpness.sets.internal.commons.RegionExport;
import dev.sharpness.sets.internal.commons.RegionImport;
import org.apache.commons.geometry.euclidean.threed.ConvexVolume;
import org.apache.commons.geometry.euclidean.threed.RegionBSPTree3D;
import org.apache.commons.geometry.euclidean.twod.ConvexArea;
import org.apache.commons.geometry.euclidean.twod.RegionBSPTree2D;
import org.apache.commons.numbers.core.Precision;

/**
 * Conversions to and from the regions of Apache Commons Geometry.
 *
 * <p>Those regions are in floating point and work to a tolerance, while a {@link Shape} is exact.
 * On the way in, corners and planes that a region takes for one become one, so that no crack opens
 * between its cells, and each number becomes the simplest fraction within its rounding error. On
 * the way out, parts thinner than the tolerance are dropped, and curved surfaces become facets on
 * their inner side, within about 1e-4 of the set's size in the plane and 1e-2 in space.
 */
public final class CommonsGeometry {
  private CommonsGeometry() {}

  /** Returns the polytope of a convex area, which may be unbounded. */
  public static Polytope toPolytope(ConvexArea area) {
    return RegionImport.of(area);
  }

  /** Returns the polytope of a convex volume, which may be unbounded. */
  public static Polytope toPolytope(ConvexVolume volume) {
    return RegionImport.of(volume);
  }

  /** Returns the closure of a region of the plane, which may be empty or unbounded. */
  public static Shape toShape(RegionBSPTree2D region) {
    return RegionImport.of(region);
  }

  /** Returns the closure of a region of space, which may be empty or unbounded. */
  public static Shape toShape(RegionBSPTree3D region) {
    return RegionImport.of(region);
  }

  /**
   * Returns a new region of the plane.
   *
   * @throws IllegalArgumentException if the set's dimension is not 2
   */
  public static RegionBSPTree2D toRegion2D(Shape shape, Precision.DoubleEquivalence precision) {
    Dimensions.require("the set", shape.dimension(), 2);
    return RegionExport.toPlane(shape, precision);
  }

  /**
   * Returns a new region of space.
   *
   * @throws IllegalArgumentException if the set's dimension is not 3
   */
  public static RegionBSPTree3D toRegion3D(Shape shape, Precision.DoubleEquivalence precision) {
    Dimensions.require("the set", shape.dimension(), 3);
    return RegionExport.toSpace(shape, precision);
  }
}
