package dev.sharpness.report.html.geometry;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.Mesh;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.region.Region;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Draws a set of any kind in any viewport. Its methods throw {@link CannotDrawException}, or {@code
 * LimitExceededException} when the thread's budget is spent.
 */
public final class Sketch {
  private final Shape shape;
  private final List<Lump> lumps;
  private @Nullable ExactBox extent;

  private Sketch(Shape shape, List<Lump> lumps) {
    this.shape = shape;
    this.lumps = lumps;
  }

  /** Takes an analysed set apart for drawing. */
  public static Sketch of(SharpnessAnalysis analysis) {
    return of(analysis.polytope().map(Shape.class::cast).orElse(analysis.shape()));
  }

  /** Takes the set apart for drawing. */
  public static Sketch of(Shape shape) {
    Optional<Shape> convex = ConvexShapes.simplify(shape);
    return new Sketch(
        shape,
        convex.isPresent()
            ? List.of(Lump.ofConvex(convex.get()))
            : Region.of(shape).pieces().stream().map(Lump::of).toList());
  }

  Shape shape() {
    return shape;
  }

  /** Returns whether the set is convex by its description. */
  public boolean isConvex() {
    return convexLump().isPresent();
  }

  /** Returns the one lump of a convex set. */
  Optional<Lump> convexLump() {
    return lumps.size() == 1 && lumps.get(0).holes().isEmpty()
        ? Optional.of(lumps.get(0))
        : Optional.empty();
  }

  List<ClippedCell> shards(Viewport viewport) {
    return shards(viewport, Clipping.toShow(viewport));
  }

  private List<ClippedCell> shards(Viewport viewport, Clipping carving) {
    return lumps.stream().flatMap(lump -> lump.shards(viewport, carving).stream()).toList();
  }

  /** Returns the drawing of the set. */
  public List<Drawable> in(Viewport viewport) {
    if (shape instanceof Mesh mesh && !viewport.isSlice()) {
      return List.of(Drawables.of(mesh, viewport));
    }
    return Drawables.of(shards(viewport), viewport, lumps.stream().anyMatch(Lump::isCurved));
  }

  /** Returns the viewport that a set of at most three dimensions fills. */
  public Viewport whole() {
    return framed(extent().center(), List.of(), shape.dimension());
  }

  /**
   * Returns the viewport that a slice fills. Its plane goes through a point of the set and as many
   * of the further points as it can.
   *
   * @param thickness the radius of a ball that fits in the set
   */
  public Viewport slice(RationalVector point, List<RationalVector> further, double thickness) {
    int grain = Math.getExponent(thickness) - Viewport.BITS;
    List<RationalVector> directions =
        further.stream().map(other -> Viewport.rounded(other.minus(point), grain)).toList();
    return framed(Viewport.rounded(point, grain), directions, 2);
  }

  private ExactBox extent() {
    if (extent == null) {
      extent =
          shape instanceof Polytope polytope
              ? boxAround(polytope::support)
              : ConvexBody.of(shape)
                  .map(body -> boxAround(axis -> body.supportingHalfSpace(axis).offset()))
                  .orElseGet(() -> Region.of(shape).boundingBox());
    }
    return extent;
  }

  private ExactBox boxAround(Function<RationalVector, Rational> support) {
    List<RationalVector> axes = Matrices.identity(shape.dimension());
    return new ExactBox(
        RationalVector.of(
            axes.stream().map(axis -> support.apply(axis.negate()).negate()).toList()),
        RationalVector.of(axes.stream().map(support).toList()));
  }

  private Viewport framed(RationalVector center, List<RationalVector> directions, int dimension) {
    Viewport loose = Viewport.cube(center, Viewport.length(extent().size()), directions, dimension);
    return Framing.fit(
        loose,
        viewport ->
            shards(viewport, Clipping.GENEROUS).stream()
                .flatMap(s -> s.corners().stream())
                .toList());
  }
}
