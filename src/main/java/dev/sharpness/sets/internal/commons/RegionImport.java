package dev.sharpness.sets.internal.commons;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.geometry.core.Point;
import org.apache.commons.geometry.core.partitioning.Hyperplane;
import org.apache.commons.geometry.core.partitioning.bsp.AbstractRegionBSPTree;
import org.apache.commons.geometry.euclidean.threed.ConvexVolume;
import org.apache.commons.geometry.euclidean.threed.Plane;
import org.apache.commons.geometry.euclidean.threed.RegionBSPTree3D;
import org.apache.commons.geometry.euclidean.threed.Vector3D;
import org.apache.commons.geometry.euclidean.twod.ConvexArea;
import org.apache.commons.geometry.euclidean.twod.Line;
import org.apache.commons.geometry.euclidean.twod.RegionBSPTree2D;
import org.apache.commons.geometry.euclidean.twod.Vector2D;

/**
 * A Commons Geometry region as an exact set. A bounded region of the plane is read from its
 * outlines. Any other is read from its tree: both sides of a cut share one exact plane, so the
 * cells fill space without cracks.
 */
public final class RegionImport {
  private final int dimension;
  private final Snapping snapping = new Snapping();

  private RegionImport(int dimension) {
    this.dimension = dimension;
  }

  /** Reads a convex area. */
  public static Polytope of(ConvexArea area) {
    RegionImport reader = new RegionImport(2);
    return reader.cell(
        area.getBoundaries().stream().map(side -> reader.line(side.getLine())).toList());
  }

  /** Reads a convex volume. */
  public static Polytope of(ConvexVolume volume) {
    RegionImport reader = new RegionImport(3);
    return reader.cell(
        volume.getBoundaries().stream().map(side -> reader.plane(side.getPlane())).toList());
  }

  /** Reads a region of the plane. */
  public static Shape of(RegionBSPTree2D region) {
    RegionImport reader = new RegionImport(2);
    return Outlines.of(region).orElseGet(() -> reader.cells(region.getRoot(), reader::line));
  }

  /** Reads a region of space. */
  public static Shape of(RegionBSPTree3D region) {
    RegionImport reader = new RegionImport(3);
    return reader.cells(region.getRoot(), reader::plane);
  }

  private HalfSpace line(Hyperplane<Vector2D> cut) {
    Line line = (Line) cut;
    double[] normal = line.getOffsetDirection().toArray();
    return snapping.halfSpace(normal, -line.getOriginOffset(), line.getPrecision());
  }

  private HalfSpace plane(Hyperplane<Vector3D> cut) {
    Plane plane = (Plane) cut;
    double[] normal = plane.getNormal().toArray();
    return snapping.halfSpace(normal, -plane.getOriginOffset(), plane.getPrecision());
  }

  private Polytope cell(List<HalfSpace> sides) {
    return Polytope.of(
        sides.isEmpty()
            ? List.of(HalfSpace.of(RationalVector.zero(dimension), Rational.ONE))
            : sides);
  }

  private <P extends Point<P>, N extends AbstractRegionBSPTree.AbstractRegionNode<P, N>>
      Shape cells(N root, Function<Hyperplane<P>, HalfSpace> minusSide) {
    List<Shape> cells = new ArrayList<>();
    IdentityHashMap<N, HalfSpace> cuts = new IdentityHashMap<>();
    for (N leaf : root.nodes()) {
      if (!leaf.isInside()) {
        continue;
      }
      List<HalfSpace> sides = new ArrayList<>();
      for (N node = leaf; node.getParent() != null; node = node.getParent()) {
        HalfSpace side =
            cuts.computeIfAbsent(node.getParent(), n -> minusSide.apply(n.getCutHyperplane()));
        sides.add(node.isMinus() ? side : side.opposite());
      }
      Polytope cell = cell(sides);
      if (cell.hasInterior()) {
        cells.add(cell.withoutRedundantRows());
      }
    }
    if (cells.isEmpty()) {
      return ConvexShapes.empty(dimension);
    }
    return cells.size() == 1 ? cells.get(0) : new Union(cells);
  }
}
