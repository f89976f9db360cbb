package dev.sharpness.sets.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.Zonotope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConvexShapesTest {
  private static double[] v(double... entries) {
    return entries;
  }

  private static Polytope polytope(Shape shape) {
    return ConvexShapes.asPolytope(shape).orElseThrow();
  }

  private static void assertSameSet(Polytope found, Polytope expected) {
    assertThat(found.contains(expected)).isTrue();
    assertThat(expected.contains(found)).isTrue();
  }

  @Test
  void flatSidedBallsArePolytopes() {
    assertSameSet(polytope(Ball.of(v(1, 1), 2, Norm.INFINITY)), Polytope.box(v(-1, -1), v(3, 3)));
    assertSameSet(
        polytope(Ball.of(v(0, 0), 1, Norm.ONE)),
        Polytope.hull(v(1, 0), v(0, 1), v(-1, 0), v(0, -1)));
    assertSameSet(polytope(Ball.of(v(5), 2)), Polytope.box(v(3), v(7)));
    assertThat(ConvexShapes.asPolytope(Ball.of(v(0, 0), 1))).isEmpty();
    assertThat(ConvexShapes.asPolytope(Ball.of(new double[50], 1, Norm.ONE))).isEmpty();
  }

  @Test
  void aZonotopeIsTheSumOfItsSegments() {
    for (int m = 2; m <= 4; m++) {
      Random random = new Random(m);
      List<RationalVector> generators = new ArrayList<>();
      Polytope sum = Polytope.hull(new double[m]);
      for (int k = 0; k < 6; k++) {
        RationalVector generator =
            RationalVector.generate(m, i -> Rational.of(random.nextInt(3) - 1));
        generators.add(generator);
        sum = sum.plus(Polytope.hull(List.of(generator, generator.negate())));
        assertSameSet(polytope(new Zonotope(RationalVector.zero(m), generators)), sum);
      }
    }
  }

  @Test
  void aZonotopeWithTooManyFacetsIsLeftToTheOracle() {
    Random random = new Random(1);
    double[][] generators = new double[24][];
    Arrays.setAll(generators, k -> random.ints(8, -9, 10).asDoubleStream().toArray());
    Zonotope zonotope = Zonotope.of(new double[8], generators);
    assertThat(ConvexShapes.asPolytope(zonotope)).isEmpty();
    double reach = Arrays.stream(generators).mapToDouble(g -> Math.abs(g[0] + g[1])).sum();
    Enclosure support = zonotope.prepare().support(RationalVector.of(1, 1, 0, 0, 0, 0, 0, 0));
    assertThat(support.contains(reach) && support.isWithin(1e-9)).as("%s", support).isTrue();
  }

  @Test
  void anIntersectionKeepsItsRowsNamesAndScales() {
    HalfSpace limit = new HalfSpace(RationalVector.of(30, 40), Rational.of(50), "limit");
    Shape set =
        Union.of(Intersection.of(Polytope.of(List.of(limit)), Ball.of(v(0, 0), 2, Norm.INFINITY)));
    assertThat(polytope(set).rows()).hasSize(5).startsWith(limit);
  }

  @Test
  void aPolygonCountsOnlyIfItIsConvex() {
    assertThat(polytope(Polygon.of(v(0, 0), v(0, 1), v(1, 1), v(2, 1), v(2, 0))).vertices())
        .hasSize(4);
    assertThat(ConvexShapes.isConvex(Polygon.of(v(0, 0), v(2, 0), v(1, 1), v(2, 2), v(0, 2))))
        .isFalse();
  }

  @Test
  void anUnboundedPolyhedronCanHaveABoundedShadow() {
    Polytope strip = Polytope.of(new double[][] {{1, -1}, {-1, 1}}, v(1, 2));
    assertSameSet(
        polytope(AffineImage.of(new double[][] {{2, -2}}, v(1), strip)), Polytope.box(v(-3), v(3)));
    assertThat(polytope(AffineImage.of(new double[][] {{1, 0}}, v(0), strip)).isBounded())
        .isFalse();
    assertSameSet(
        polytope(AffineImage.of(new double[][] {{1, -1}, {2, -2}}, v(0, 1), strip)),
        Polytope.hull(v(-2, -3), v(1, 3)));
  }

  @Test
  void theShadowOfACubeInFortyDimensionsNeedsNoVertices() {
    double[][] matrix = new double[2][40];
    Arrays.fill(matrix[0], 1);
    Arrays.setAll(matrix[1], k -> k);
    assertThat(
            polytope(AffineImage.of(matrix, v(0, 0), Ball.of(new double[40], 1, Norm.INFINITY)))
                .vertices())
        .hasSize(80);
  }

  @Test
  void theImageOfABallIsAnEllipsoid() {
    Shape image =
        AffineImage.of(new double[][] {{1, 0, 1}, {0, 2, 0}}, v(5, 0), Ball.of(v(1, 1, 1), 3));
    assertThat(ConvexShapes.simplify(image))
        .contains(Ellipsoid.of(v(7, 2), new double[][] {{18, 0}, {0, 36}}));
  }

  @Test
  void aPartThatCutsNothingOffIsDropped() {
    Ball disc = Ball.of(v(0, 0), 1);
    assertThat(ConvexShapes.simplify(Intersection.of(disc, Polytope.box(v(-1, -1), v(1, 2)))))
        .contains(disc);
    Polytope inside = Polytope.box(v(0, 0), v(0.6, 0.8));
    assertThat(ConvexShapes.simplify(Intersection.of(disc, inside))).contains(inside);
  }

  @Test
  void membershipIsExactOnTheBoundaryAndInFlatSets() {
    Shape disc =
        AffineImage.of(new double[][] {{1, 0}, {0, 1}, {1, 1}}, v(0, 0, 0), Ball.of(v(0, 0), 1));
    assertThat(ConvexShapes.contains(disc, RationalVector.of(0.6, 0.8, 1.4))).isTrue();
    assertThat(ConvexShapes.contains(disc, RationalVector.of(0.1, 0.1, 0.3))).isFalse();
    Shape shadow = AffineImage.of(new double[][] {{1, 1}}, v(0), Ball.of(v(0, 0), 1, Norm.of(4)));
    assertThat(ConvexShapes.contains(shadow, RationalVector.of(1.68))).isTrue();
    assertThat(ConvexShapes.contains(shadow, RationalVector.of(1.69))).isFalse();
  }

  @Test
  void anEllipsoidsMatrixIsCheckedExactly() {
    assertThatThrownBy(() -> Ellipsoid.of(v(0, 0), new double[][] {{1, 0.5}, {0.25, 1}}))
        .hasMessageContaining("not symmetric: row 1, column 2 is 0.5");
    assertThatThrownBy(() -> Ellipsoid.of(v(0, 0), new double[][] {{0.1, 0.3}, {0.3, 0.9}}))
        .hasMessageContaining("not positive definite")
        .hasMessageContaining("2 by 2");
    assertThat(
            Ellipsoid.of(v(0, 0), new double[][] {{0.1, 0.3}, {0.3, 0.9000000000000001}})
                .dimension())
        .isEqualTo(2);
  }
}
