package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.region.Extent;
import dev.sharpness.sets.internal.region.Region;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a set of any kind in any viewport. Its methods throw {@link CannotDrawException}, or {@code
 * LimitExceededException} when the thread's budget is spent.
 */
public final class Sketch {
  private final Shape shape;
  private final List<Lump> lumps;
  private @Nullable Extent extent;

  private Sketch(Shape shape, List<Lump> lumps) {
    this.shape = shape;
    this.lumps = lumps;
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

  /** Returns the drawing of a ball; unlike {@link #of}, it never lists a ball's facets. */
  public static List<Part> ball(Ball ball, Viewport viewport) {
    Shard shard =
        Carving.of(Shard.whole(viewport.dimension()), Separator.of(ball), viewport).shard();
    return Parts.of(List.of(shard), viewport, !ball.norm().isPolyhedral());
  }

  Shape shape() {
    return shape;
  }

  /** Returns the one lump of a convex set. */
  Optional<Lump> convexLump() {
    return lumps.size() == 1 && lumps.get(0).holes().isEmpty()
        ? Optional.of(lumps.get(0))
        : Optional.empty();
  }

  List<Shard> shards(Viewport viewport) {
    return lumps.stream().flatMap(lump -> lump.shards(viewport).stream()).toList();
  }

  /** Returns the drawing of the set. */
  public List<Part> in(Viewport viewport) {
    return Parts.of(shards(viewport), viewport, lumps.stream().anyMatch(Lump::isCurved));
  }

  /** Returns the viewport that a set of at most three dimensions fills. */
  public Viewport whole() {
    return framed(extent().center(), List.of(), shape.dimension());
  }

  /**
   * Returns the viewport that a slice fills. Its plane goes through a point of the set and as many
   * of the further points as it can.
   */
  public Viewport slice(RationalVector point, List<RationalVector> further) {
    return framed(point, further.stream().map(other -> other.minus(point)).toList(), 2);
  }

  private Extent extent() {
    if (extent == null) {
      extent =
          ConvexBody.of(shape)
              .map(body -> boxAround(body, shape.dimension()))
              .orElseGet(() -> Region.of(shape).extent());
    }
    return extent;
  }

  private static Extent boxAround(ConvexBody body, int dimension) {
    return Extent.of(
        Matrices.identity(dimension).stream()
            .flatMap(axis -> Stream.of(axis, axis.negate()))
            .map(direction -> body.extremePoint(direction.toDoubles()))
            .toList());
  }

  private Viewport framed(RationalVector center, List<RationalVector> directions, int dimension) {
    Viewport loose = Viewport.cube(center, Viewport.length(extent().size()), directions, dimension);
    return Framing.fit(
        loose, viewport -> shards(viewport).stream().flatMap(s -> s.corners().stream()).toList());
  }
}
