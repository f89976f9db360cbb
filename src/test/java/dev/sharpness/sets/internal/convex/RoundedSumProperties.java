package dev.sharpness.sets.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.oracle.ConvexConstraint;
import dev.sharpness.sets.internal.oracle.Cut;
import dev.sharpness.sets.internal.oracle.OracleAnswer;
import dev.sharpness.sets.internal.oracle.SupportPoint;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class RoundedSumProperties {
  private static double[] point(Random random, int m) {
    return random.ints(m, -99, 100).mapToDouble(entry -> entry / 10.0).toArray();
  }

  private static double[][] points(Random random, int count, int m) {
    return Stream.generate(() -> point(random, m)).limit(count).toArray(double[][]::new);
  }

  /** The terms are left unadded, and the exact polytope of their sum is the judge. */
  @Property(seed = "1321", tries = 12)
  void pointsAreInsideAndBoundsOutside(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(2, 4);
    double[] far = Arrays.stream(point(random, m)).map(x -> x * 1e6).toArray();
    Shape sum =
        MinkowskiSum.of(
            Zonotope.of(far, points(random, 4, m)), Polytope.hull(points(random, 4, m)));
    Polytope exact = sum.prepare().toPolytope().orElseThrow();
    RoundedSum rounded = RoundedSum.of(sum).orElseThrow();
    ConvexConstraint gauge = rounded.gauge();
    Frame frame = rounded.frame();
    for (double[] u : points(random, 10, m)) {
      SupportPoint top = rounded.support(u, 0);
      assertThat(exact.contains(frame.toWorld(top.point()))).isTrue();
      assertThat(holds(frame.toWorld(u, top.bound()), exact)).isTrue();
      assertThat(top.bound() - Doubles.dot(u, top.point())).isLessThan(1e-9);
      for (double scale : new double[] {0.5, 1 - 1e-9, 1 + 1e-11, 1.5}) {
        OracleAnswer answer = gauge.read(Doubles.times(scale, top.point()));
        Cut cut = answer.cut().get();
        assertThat(answer.excess() <= 0).isEqualTo(scale < 1);
        assertThat(holds(frame.toWorld(cut.normal(), cut.offset()), exact)).isTrue();
      }
    }
  }

  private static boolean holds(HalfSpace side, Polytope set) {
    return set.support(side.normal()).compareTo(side.offset()) <= 0;
  }

  @Example
  void manyCopiesOfAnEllipseAddUpToIt() {
    Shape copy = Ellipsoid.of(new double[] {1, 0}, new double[][] {{5e-4, 4e-4}, {4e-4, 5e-4}});
    Shape sum = new MinkowskiSum(Collections.nCopies(100, copy));
    SharpnessAnalysis analysis = SharpnessAnalysis.of(sum, Norm.EUCLIDEAN);
    Map.of(
            analysis.maxShrinkage(),
            1.0,
            analysis.diameter(),
            6.0,
            sum.prepare().volume(),
            3 * Math.PI)
        .forEach(
            (found, truth) ->
                assertThat(found.contains(truth) && found.isFinished()).as("%s", found).isTrue());
  }

  @Example
  void aFlatSumIsLeftToTheExactTest() {
    Shape disc =
        AffineImage.of(
            new double[][] {{1, 0}, {0, 1}, {1, 1}}, new double[3], Ball.of(new double[2], 1));
    Shape sum = MinkowskiSum.of(disc, Polytope.hull(new double[3], new double[] {1, 2, 3}));
    assertThat(Geometry.of(sum).status()).isEqualTo(Geometry.Status.FLAT);
  }
}
