package dev.sharpness.report.html.geometry;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Mesh;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.HullCoordinates;
import dev.sharpness.sets.internal.region.Piece;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Draws a set of any kind in any viewport. Its methods throw {@link CannotDrawException}, or {@code
 * LimitExceededException} when the thread's budget is spent.
 */
public final class Sketch {
  private final Geometry geometry;
  private final List<Piece> pieces;
  private final Map<Shape, SeparationOracle> oracles = new HashMap<>();
  private final @Nullable HullCoordinates hull;
  private @Nullable ExactBox extent;
  private @Nullable Sketch inHull;

  private Sketch(Geometry geometry, @Nullable HullCoordinates hull) {
    this.geometry = geometry;
    this.hull = hull;
    pieces = geometry.pieces();
  }

  /**
   * Takes an analysed set apart for drawing. The viewports of a flat one lie in its affine hull.
   */
  public static Sketch of(SharpnessAnalysis analysis) {
    Geometry set = Geometry.of(analysis.prepared());
    boolean flat = analysis.affineDimension() < set.dimension();
    return new Sketch(set, flat ? set.hullCoordinates().orElseThrow() : null);
  }

  /** Takes the set apart for drawing. */
  public static Sketch of(Shape shape) {
    return new Sketch(Geometry.of(shape), null);
  }

  Geometry geometry() {
    return geometry;
  }

  /** Returns whether the set is one piece without holes. */
  public boolean isConvex() {
    return pieces.size() == 1 && pieces.get(0).outside().isEmpty();
  }

  boolean isCurved() {
    return !pieces.stream().allMatch(Piece::isPolyhedral);
  }

  List<ClippedCell> cells(Viewport viewport) {
    return cells(viewport, Clipping.toShow(viewport));
  }

  private List<ClippedCell> cells(Viewport viewport, Clipping clipping) {
    return pieces.stream().flatMap(piece -> cells(piece, viewport, clipping).stream()).toList();
  }

  /** Returns a piece as cells that do not overlap. */
  private List<ClippedCell> cells(Piece piece, Viewport viewport, Clipping clipping) {
    ClippedCell filled = clipping.clip(rows(piece), viewport);
    for (Shape body : piece.inside()) {
      filled = clipping.clip(filled, oracle(body), viewport);
    }
    List<ClippedCell> cells = filled.isEmpty() ? List.of() : List.of(filled);
    for (Shape hole : piece.outside()) {
      cells = ClippedCell.minus(cells, clipping.clip(filled, oracle(hole), viewport));
    }
    return cells;
  }

  /** A piece's box ends a sliver whose sides meet at too small an angle for floating point. */
  private List<HalfSpace> rows(Piece piece) {
    Optional<ExactBox> ends = geometry.isConvex() ? Optional.empty() : piece.boundingBox();
    return ends.map(box -> box.toPolytope().intersect(piece.polytope()))
        .orElseGet(piece::polytope)
        .rows();
  }

  private SeparationOracle oracle(Shape curved) {
    return oracles.computeIfAbsent(curved, SeparationOracle::of);
  }

  /** Returns the drawing of the set. */
  public List<Drawable> in(Viewport viewport) {
    if (geometry.shape() instanceof Mesh mesh && !geometry.isConvex() && !viewport.isSlice()) {
      return List.of(Drawables.of(mesh, viewport));
    }
    return Drawables.of(cells(viewport), viewport, isCurved());
  }

  /** Returns the viewport that a set of at most three dimensions fills. */
  public Viewport whole() {
    if (hull != null) {
      return inHull(hull).whole().embedded(hull);
    }
    return framed(extent().center(), List.of(), geometry.dimension());
  }

  /**
   * Returns the viewport that a slice fills. Its plane goes through a point of the set and as many
   * of the further points as it can.
   *
   * @param thickness the radius of a ball that fits in the set
   */
  public Viewport slice(RationalVector point, List<RationalVector> further, double thickness) {
    if (hull != null) {
      List<RationalVector> others = further.stream().map(hull::coordinates).toList();
      return inHull(hull).slice(hull.coordinates(point), others, thickness).embedded(hull);
    }
    int grain = Math.getExponent(thickness) - Viewport.BITS;
    List<RationalVector> directions =
        further.stream().map(other -> Viewport.rounded(other.minus(point), grain)).toList();
    return framed(Viewport.rounded(point, grain), directions, 2);
  }

  private Sketch inHull(HullCoordinates coordinates) {
    if (inHull == null) {
      inHull = of(coordinates.body());
    }
    return inHull;
  }

  private ExactBox extent() {
    if (extent == null) {
      extent =
          geometry.isConvex()
              ? ExactBox.ofSupport(geometry.dimension(), u -> geometry.supportBounds(u).upper())
              : geometry.boundingBox();
    }
    return extent;
  }

  private Viewport framed(RationalVector center, List<RationalVector> directions, int dimension) {
    Viewport loose = Viewport.cube(center, Viewport.length(extent().size()), directions, dimension);
    return Framing.fit(
        loose,
        viewport ->
            cells(viewport, Clipping.GENEROUS).stream()
                .flatMap(s -> s.corners().stream())
                .toList());
  }
}
