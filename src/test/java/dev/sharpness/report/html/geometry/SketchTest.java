package dev.sharpness.report.html.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Mesh;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SketchTest {
  private static Polytope box(double lower, double upper, int dimension) {
    return Polytope.box(filled(lower, dimension), filled(upper, dimension));
  }

  private static double[] filled(double value, int dimension) {
    return DoubleStream.generate(() -> value).limit(dimension).toArray();
  }

  private static double size(Shape shape) {
    Sketch sketch = Sketch.of(shape);
    Viewport viewport = sketch.whole();
    return Measures.size(sketch.in(viewport), viewport);
  }

  private static double shrunkSize(Shape shape, Norm norm, double delta, double... inside) {
    Sketch sketch = Sketch.of(shape);
    RationalVector known = RationalVector.of(inside);
    Viewport viewport = inside.length > 3 ? sketch.slice(known, List.of(), delta) : sketch.whole();
    return Measures.size(
        new Shrinker(sketch, norm).in(viewport).at(delta, viewport.coordinatesOf(known)), viewport);
  }

  @Test
  void curvedSetsHaveTheirAreasAndVolumes() {
    Ball disc = Ball.of(new double[2], 2);
    assertThat(size(disc)).isCloseTo(4 * Math.PI, withinPercentage(0.05));
    assertThat(size(Difference.of(disc, Ball.of(new double[] {1, 0}, 1))))
        .isCloseTo(3 * Math.PI, withinPercentage(0.05));
    assertThat(size(Ball.of(new double[3], 1))).isCloseTo(4 * Math.PI / 3, withinPercentage(1.5));
    assertThat(size(Difference.of(box(-2, 2, 3), Ball.of(new double[3], 1))))
        .isCloseTo(64 - 4 * Math.PI / 3, withinPercentage(0.5));
  }

  @Test
  void overlappingSolidsHaveOneClosedSkin() {
    Sketch sketch = Sketch.of(Union.of(box(0, 2, 3), box(1, 3, 3)));
    Viewport viewport = sketch.whole();
    List<Drawable> solids = sketch.in(viewport);
    assertThat(Measures.size(solids, viewport)).isCloseTo(15, withinPercentage(0.01));
    List<List<Integer>> edges = new ArrayList<>();
    for (List<Integer> face : solids.get(0).faces()) {
      IntStream.range(0, face.size())
          .forEach(i -> edges.add(List.of(face.get(i), face.get((i + 1) % face.size()))));
    }
    assertThat(edges)
        .doesNotHaveDuplicates()
        .allMatch(e -> edges.contains(List.of(e.get(1), e.get(0))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-9, 1e-10, 1e-11, 1e-17, 1e-24, 1e-30, 1e-100})
  void aSkewNeedleFarFromTheOriginFillsItsViewport(double width) {
    RationalVector tail = RationalVector.of(1e12, -3e12);
    RationalVector tip = tail.plus(RationalVector.of(3, 4));
    Sketch sketch =
        Sketch.of(
            Polytope.hull(List.of(tail, tip, tip.plus(RationalVector.of(-4 * width, 3 * width)))));
    Viewport viewport = sketch.whole();
    assertThat(viewport.radii()[0]).isCloseTo(2.5, withinPercentage(1));
    assertThat(viewport.radii()[1]).isBetween(2 * width, 6 * width);
    assertThat(Measures.size(sketch.in(viewport), viewport))
        .isCloseTo(12.5 * width, withinPercentage(0.1));
  }

  @Test
  void aThinSkewEllipseFillsItsViewport() {
    Shape ellipse =
        new AffineImage(
            RationalVector.rows(new double[] {3, -4e-6}, new double[] {4, 3e-6}),
            RationalVector.zero(2),
            Ball.of(new double[2], 1));
    assertThat(size(ellipse)).isCloseTo(25e-6 * Math.PI, withinPercentage(0.5));
  }

  @Test
  void aMeshFacesOutwardsWhicheverWayItWasGiven() {
    List<RationalVector> corners = new ArrayList<>(Matrices.identity(3));
    corners.add(RationalVector.zero(3));
    List<List<Integer>> faces =
        List.of(List.of(0, 1, 2), List.of(3, 1, 0), List.of(3, 2, 1), List.of(3, 0, 2));
    assertThat(size(new Mesh(corners, faces))).isCloseTo(1.0 / 6, withinPercentage(0.01));
    Collections.swap(corners, 0, 1);
    assertThat(size(new Mesh(corners, faces))).isCloseTo(1.0 / 6, withinPercentage(0.01));
  }

  @Test
  void aWhiskerIsDrawn() {
    Sketch sketch =
        Sketch.of(Union.of(box(0, 1, 2), Polytope.hull(new double[] {1, 1}, new double[] {2, 2})));
    assertThat(sketch.in(sketch.whole()))
        .anySatisfy(
            part ->
                assertThat(part.points())
                    .containsExactlyInAnyOrder(new double[2], new double[] {1, 1}));
  }

  @Test
  void aSliceGoesThroughItsPoints() {
    Sketch sketch = Sketch.of(box(0, 1, 6));
    List<RationalVector> further =
        RationalVector.rows(filled(0.5, 6), new double[] {1, 0, 0, 0, 0, 0});
    Viewport viewport = sketch.slice(RationalVector.zero(6), further, 0.5);
    assertThat(Measures.size(sketch.in(viewport), viewport))
        .isCloseTo(Math.sqrt(5), withinPercentage(0.01));
  }

  @Test
  void ballsOfEveryNormAreDrawn() {
    Viewport viewport = Sketch.of(box(-1, 1, 3)).whole();
    Function<Norm, Double> volume =
        norm ->
            Measures.size(
                BallSketch.of(new Ball(RationalVector.zero(3), Rational.ONE, norm), viewport),
                viewport);
    assertThat(volume.apply(Norm.INFINITY)).isCloseTo(8, withinPercentage(0.01));
    assertThat(volume.apply(Norm.ONE)).isCloseTo(4.0 / 3, withinPercentage(0.01));
    assertThat(volume.apply(Norm.of(4))).isCloseTo(6.481987, withinPercentage(1.5));
  }

  @Test
  void theBallInANeedleStaysInsideIt() {
    Viewport viewport =
        Sketch.of(Polytope.box(new double[] {-1, -1e-6, -1e-6}, new double[] {1, 1e-6, 1e-6}))
            .whole();
    assertThat(BallSketch.of(Ball.of(new double[3], 1e-6), viewport).get(0).points())
        .allMatch(point -> Doubles.maxAbs(point) < 1.01)
        .anyMatch(point -> point[2] > 0.99);
  }

  @Test
  void shrunkConvexSetsMatchTheirClosedForms() {
    assertThat(shrunkSize(box(0, 4, 3), Norm.ONE, 1, 2, 2, 2)).isCloseTo(8, withinPercentage(0.01));
    assertThat(shrunkSize(Ball.of(new double[2], 3), Norm.EUCLIDEAN, 1, 0, 0))
        .isCloseTo(4 * Math.PI, withinPercentage(0.1));
    assertThat(shrunkSize(Ball.of(new double[5], 3), Norm.EUCLIDEAN, 1, new double[5]))
        .isCloseTo(4 * Math.PI, withinPercentage(0.1));
  }

  @Test
  void shrunkRegionsMatchTheirClosedForms() {
    Shape annulus = Difference.of(Ball.of(new double[2], 4), Ball.of(new double[2], 1));
    assertThat(shrunkSize(annulus, Norm.EUCLIDEAN, 1, 2.5, 0))
        .isCloseTo(5 * Math.PI, withinPercentage(0.1));
    Shape ell = Difference.of(box(0, 2, 2), box(1, 2, 2));
    assertThat(shrunkSize(ell, Norm.INFINITY, 0.25, 0.5, 0.5))
        .isCloseTo(1.25, withinPercentage(0.5));
    Shape notched = Difference.of(box(0, 2, 3), box(1, 2, 3));
    assertThat(shrunkSize(notched, Norm.INFINITY, 0.25, 0.5, 0.5, 0.5))
        .isCloseTo(2.375, withinPercentage(1));
    Shape intervals = Union.of(box(0, 1, 1), box(1, 2, 1), box(3, 4, 1));
    assertThat(shrunkSize(intervals, Norm.INFINITY, 0.75, 1))
        .isCloseTo(0.5, withinPercentage(0.01));
  }
}
