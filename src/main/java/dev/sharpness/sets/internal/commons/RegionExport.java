package dev.sharpness.sets.internal.commons;

import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import dev.sharpness.sets.internal.region.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.geometry.core.Point;
import org.apache.commons.geometry.core.partitioning.bsp.AbstractRegionBSPTree;
import org.apache.commons.geometry.euclidean.threed.ConvexVolume;
import org.apache.commons.geometry.euclidean.threed.Plane;
import org.apache.commons.geometry.euclidean.threed.Planes;
import org.apache.commons.geometry.euclidean.threed.RegionBSPTree3D;
import org.apache.commons.geometry.euclidean.threed.Vector3D;
import org.apache.commons.geometry.euclidean.twod.ConvexArea;
import org.apache.commons.geometry.euclidean.twod.Line;
import org.apache.commons.geometry.euclidean.twod.Lines;
import org.apache.commons.geometry.euclidean.twod.RegionBSPTree2D;
import org.apache.commons.geometry.euclidean.twod.Vector2D;
import org.apache.commons.numbers.core.Precision;

/**
 * A set as a Commons Geometry region: the union of its exact convex pieces. Two pieces round a face
 * that they share to the same plane, so no crack opens between them.
 */
public final class RegionExport {
  /** The gaps of facets from a curved surface. A tree's operations are quadratic in the facets. */
  private static final double PLANE_GAP = 1e-4;

  private static final double SPACE_GAP = 1e-2;

  private RegionExport() {}

  /** Returns the region of a set in two dimensions. */
  public static RegionBSPTree2D toPlane(Shape shape, Precision.DoubleEquivalence precision) {
    return union(
        shape,
        PLANE_GAP,
        precision,
        RegionBSPTree2D.empty(),
        rows ->
            ConvexArea.fromBounds(rows.stream().map(r -> line(r, precision)).toList()).toTree());
  }

  /** Returns the region of a set in three dimensions. */
  public static RegionBSPTree3D toSpace(Shape shape, Precision.DoubleEquivalence precision) {
    return union(
        shape,
        SPACE_GAP,
        precision,
        RegionBSPTree3D.empty(),
        rows ->
            ConvexVolume.fromBounds(rows.stream().map(r -> plane(r, precision)).toList()).toTree());
  }

  /** The inside of a line is on its left. */
  private static Line line(double[] row, Precision.DoubleEquivalence precision) {
    Vector2D foot = Vector2D.of(row[0], row[1]).multiply(row[2]);
    return Lines.fromPointAndDirection(foot, Vector2D.of(-row[1], row[0]), precision);
  }

  private static Plane plane(double[] row, Precision.DoubleEquivalence precision) {
    Vector3D normal = Vector3D.of(row[0], row[1], row[2]);
    return Planes.fromPointAndNormal(normal.multiply(row[3]), normal, precision);
  }

  private static <
          P extends Point<P>,
          N extends AbstractRegionBSPTree.AbstractRegionNode<P, N>,
          T extends AbstractRegionBSPTree<P, N>>
      T union(
          Shape shape,
          double gap,
          Precision.DoubleEquivalence precision,
          T result,
          Function<List<double[]>, T> tree) {
    for (Piece piece : Geometry.of(shape).pieces()) {
      Optional<T> solid = inner(piece, gap).flatMap(p -> unitRows(p, precision)).map(tree);
      if (solid.isPresent()) {
        for (Shape hole : piece.outside()) {
          Polytope around = Geometry.of(hole).outerPolytope(gap);
          unitRows(around, precision).map(tree).ifPresent(solid.get()::difference);
        }
        result.union(solid.get());
      }
    }
    return result;
  }

  /** Returns a polytope inside the piece's convex part, unless that is flat. */
  private static Optional<Polytope> inner(Piece piece, double gap) {
    Polytope result = piece.polytope();
    for (Shape curved : piece.inside()) {
      result = result.intersect(Geometry.of(curved).innerPolytope(gap));
    }
    return Optional.of(result).filter(Polytope::hasInterior);
  }

  /** Returns the facets as unit normals and offsets, unless the polytope is too thin to show. */
  private static Optional<List<double[]>> unitRows(
      Polytope polytope, Precision.DoubleEquivalence precision) {
    if (polytope.isBounded()
        && precision.eqZero(Polyhedron.of(polytope).chebyshevCenter().depth().toDouble())) {
      return Optional.empty();
    }
    List<double[]> rows = new ArrayList<>();
    for (int index : polytope.irredundantRows()) {
      HalfSpace row = IntegerRows.unit(polytope.rows().get(index));
      double[] both = Arrays.copyOf(row.normal().toDoubles(), polytope.dimension() + 1);
      both[polytope.dimension()] = row.offset().toDouble();
      rows.add(both);
    }
    return Optional.of(rows);
  }
}
