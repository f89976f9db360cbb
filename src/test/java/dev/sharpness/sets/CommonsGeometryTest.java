package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.AnalysisPlan;
import dev.sharpness.analysis.Answers;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.depth.DepthFunction;
import dev.sharpness.sets.internal.region.Region;
import java.util.Random;
import org.apache.commons.geometry.euclidean.threed.AffineTransformMatrix3D;
import org.apache.commons.geometry.euclidean.threed.RegionBSPTree3D;
import org.apache.commons.geometry.euclidean.threed.Vector3D;
import org.apache.commons.geometry.euclidean.threed.rotation.QuaternionRotation;
import org.apache.commons.geometry.euclidean.threed.shape.Parallelepiped;
import org.apache.commons.geometry.euclidean.twod.AffineTransformMatrix2D;
import org.apache.commons.geometry.euclidean.twod.RegionBSPTree2D;
import org.apache.commons.geometry.euclidean.twod.Vector2D;
import org.apache.commons.geometry.euclidean.twod.shape.Parallelogram;
import org.apache.commons.numbers.core.Precision;
import org.junit.jupiter.api.Test;

class CommonsGeometryTest {
  private static final Precision.DoubleEquivalence PRECISION =
      Precision.doubleEquivalenceOfEpsilon(1e-10);

  private static double[] v(double... entries) {
    return entries;
  }

  private static RegionBSPTree2D rectangle(double x0, double y0, double x1, double y1) {
    return Parallelogram.axisAligned(Vector2D.of(x0, y0), Vector2D.of(x1, y1), PRECISION).toTree();
  }

  private static Parallelepiped block(double x, double y, double z) {
    return Parallelepiped.axisAligned(Vector3D.ZERO, Vector3D.of(x, y, z), PRECISION);
  }

  @Test
  void aConvexRegionKeepsItsFacetsAndItsDecimals() {
    Polytope box = CommonsGeometry.toPolytope(block(0.1, 0.2, 0.3));
    assertThat(box.rows()).hasSize(6);
    assertThat(box.vertices()).contains(RationalVector.of(0.1, 0.2, 0.3));
    assertThat(CommonsGeometry.toPolytope(Parallelogram.unitSquare(PRECISION)).vertices())
        .contains(RationalVector.of(0.5, -0.5));
  }

  @Test
  void aGapBelowTheToleranceLeavesNoCrack() {
    RegionBSPTree2D halves = rectangle(0, 0, 1, 2);
    halves.union(rectangle(1 + 1e-12, 0, 2, 2));
    halves.transform(AffineTransformMatrix2D.createRotation(0.7));
    Shape square = CommonsGeometry.toShape(halves);
    assertThat(ConvexShapes.asPolytope(square).orElseThrow().vertices()).hasSize(4);
    assertThat(SharpnessAnalysis.of(square, Norm.EUCLIDEAN).maxShrinkage().value())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void holesIslandsAndTouchingCornersSurviveTheRoundTrip() {
    RegionBSPTree2D region = rectangle(0, 0, 10, 10);
    region.difference(rectangle(2, 2, 8, 8));
    region.union(rectangle(4, 4, 6, 6));
    region.union(rectangle(10, 10, 11, 11));
    Shape shape = CommonsGeometry.toShape(region);
    assertThat(Region.of(shape).contains(RationalVector.of(5, 5))).isTrue();
    assertThat(Region.of(shape).contains(RationalVector.of(3, 3))).isFalse();
    RegionBSPTree2D back = CommonsGeometry.toRegion2D(shape, PRECISION);
    assertThat(back.getSize()).isCloseTo(69, within(1e-9));
    assertThat(back.getBoundarySize()).isCloseTo(76, within(1e-9));
  }

  @Test
  void aTurnedSolidHasNoCrackBetweenItsCells() {
    RegionBSPTree3D ell = block(2, 1, 3).toTree();
    ell.union(block(1, 2, 3).toTree());
    ell.transform(
        AffineTransformMatrix3D.createRotation(
            Vector3D.of(1, 2, 3), QuaternionRotation.fromAxisAngle(Vector3D.of(1, 1, 2), 0.9)));
    Shape shape = CommonsGeometry.toShape(ell);
    Vector3D deepest =
        AffineTransformMatrix3D.createRotation(
                Vector3D.of(1, 2, 3), QuaternionRotation.fromAxisAngle(Vector3D.of(1, 1, 2), 0.9))
            .apply(Vector3D.of(0.58, 0.58, 1.5));
    assertThat(DepthFunction.of(Region.of(shape), Norm.EUCLIDEAN).at(deepest.toArray()))
        .isCloseTo(0.58, within(1e-4));
    RegionBSPTree3D back = CommonsGeometry.toRegion3D(shape, PRECISION);
    assertThat(back.getSize()).isCloseTo(9, within(1e-9));
    assertThat(back.getBoundarySize()).isCloseTo(30, within(1e-9));
  }

  @Test
  void emptyAndUnboundedRegionsConvertBothWays() {
    assertThat(
            CommonsGeometry.toRegion2D(CommonsGeometry.toShape(RegionBSPTree2D.empty()), PRECISION)
                .isEmpty())
        .isTrue();
    assertThat(
            CommonsGeometry.toRegion3D(CommonsGeometry.toShape(RegionBSPTree3D.full()), PRECISION)
                .isFull())
        .isTrue();
    RegionBSPTree2D outside = rectangle(1, 1, 2, 3);
    outside.complement();
    RegionBSPTree2D back = CommonsGeometry.toRegion2D(CommonsGeometry.toShape(outside), PRECISION);
    back.complement();
    assertThat(back.getCentroid().distance(Vector2D.of(1.5, 2))).isLessThan(1e-12);
  }

  @Test
  void aPolytopeOfManyFacetsKeepsItsVolumeAndItsPoints() {
    Random random = new Random(1);
    double[][] points = new double[80][];
    for (int i = 0; i < points.length; i++) {
      Vector3D direction =
          Vector3D.of(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      points[i] = direction.normalize().toArray();
    }
    Polytope hull = Polytope.hull(points);
    RegionBSPTree3D region = CommonsGeometry.toRegion3D(hull, PRECISION);

    Answers measured = AnalysisPlan.of(Quantity.VOLUME).run(hull, Norm.INFINITY);
    assertThat(region.getSize())
        .isCloseTo(measured.get(Quantity.VOLUME).orElseThrow().value(), within(1e-9));
    assertThat(region.height()).isLessThan(hull.rows().size() / 3);
    for (int i = 0; i < 300; i++) {
      double[] point = random.doubles(3, -1.2, 1.2).toArray();
      assertThat(region.contains(Vector3D.of(point)))
          .isEqualTo(hull.contains(RationalVector.of(point)));
    }
  }

  @Test
  void curvedSetsAreApproximatedFromWithin() {
    Shape annulus = Difference.of(Ball.of(v(0, 0), 2), Ball.of(v(0, 0), 1));
    assertThat(CommonsGeometry.toRegion2D(annulus, PRECISION).getSize() / (3 * Math.PI))
        .isBetween(0.999, 1.0);
    assertThat(
            CommonsGeometry.toRegion3D(Ball.of(v(0, 0, 0), 1), PRECISION).getSize()
                / (4 * Math.PI / 3))
        .isBetween(0.97, 1.0);
    assertThatThrownBy(() -> CommonsGeometry.toRegion3D(annulus, PRECISION))
        .hasMessageContaining("dimension 2, expected 3");
  }
}
