package dev.sharpness.report.html.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.region.Region;
import dev.sharpness.testing.Polytopes;
import dev.sharpness.testing.Regions;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SketchProperties {
  @Provide
  Arbitrary<Polytope> polytopes() {
    return Polytopes.any(1, 3);
  }

  @Provide
  Arbitrary<Shape> regions() {
    return Regions.any(2);
  }

  @Property(tries = 60, seed = "61")
  void aPolytopeFillsItsViewportAndReachesAsFarAsItsVertices(
      @ForAll("polytopes") Polytope polytope) {
    Sketch sketch = Sketch.of(polytope);
    Viewport viewport = sketch.whole();
    List<double[]> exact = polytope.vertices().stream().map(viewport::coordinatesOf).toList();
    List<double[]> drawn = sketch.in(viewport).get(0).points();
    Random random = new Random(1);
    for (int i = 0; i < 30; i++) {
      double[] direction = random.doubles(viewport.dimension(), -1, 1).toArray();
      assertThat(support(drawn, direction)).isCloseTo(support(exact, direction), within(1e-4));
    }
    for (RationalVector axis : Matrices.identity(viewport.dimension())) {
      assertThat(support(drawn, axis.toDoubles())).isCloseTo(1, within(1e-3));
      assertThat(support(drawn, axis.negate().toDoubles())).isCloseTo(1, within(1e-3));
    }
  }

  private static double support(List<double[]> points, double[] direction) {
    return points.stream().mapToDouble(p -> Doubles.dot(p, direction)).max().orElseThrow();
  }

  @Property(tries = 20, seed = "62")
  void aRegionIsFilledJustWhereItHasPoints(@ForAll("regions") Shape shape) {
    Sketch sketch = Sketch.of(shape);
    Viewport viewport = sketch.whole();
    List<Drawable> rings = sketch.in(viewport);
    Region region = Region.of(shape);
    Random random = new Random(1);
    for (int i = 0; i < 50; i++) {
      double[] point = random.doubles(2, -1.1, 1.1).toArray();
      assertThat(Measures.fills(rings, point)).isEqualTo(region.contains(viewport.pointAt(point)));
    }
  }
}
