package dev.sharpness.report.html.geometry;

import dev.sharpness.sets.Ball;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Draws a norm's ball, in any dimension, without listing its facets. */
public final class BallSketch {
  private BallSketch() {}

  /**
   * Returns the drawing of a ball whose centre is in the viewport. It is clipped in a cube of its
   * own size, since a stretched viewport flattens it to less than the clipping's tolerance.
   */
  public static List<Drawable> of(Ball ball, Viewport viewport) {
    double radius =
        ball.radius().toDouble() * ball.norm().euclideanConstant(ball.dimension()).upper();
    int dimension = viewport.dimension();
    Viewport own = Viewport.cube(ball.center(), radius, viewport.semiAxes(), dimension);
    boolean curved = !ball.norm().isPolyhedral();
    Clipping clipping = curved ? Clipping.toShow(own) : Clipping.FINE;
    ClippedCell cell = clipping.clip(ClippedCell.whole(dimension), SeparationOracle.of(ball), own);
    double[] center = viewport.coordinatesOf(ball.center());
    double[] radii = viewport.radii();
    UnaryOperator<double[]> place =
        point ->
            IntStream.range(0, dimension)
                .mapToDouble(i -> center[i] + point[i] * (radius / radii[i]))
                .toArray();
    return Drawables.of(List.of(cell), own, curved).stream()
        .map(part -> new Drawable(part.points().stream().map(place).toList(), part.faces(), curved))
        .toList();
  }
}
