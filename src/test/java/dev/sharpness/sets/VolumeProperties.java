package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.AnalysisPlan;
import dev.sharpness.analysis.Answers;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.analysis.VolumeShare;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.LocalBody;
import dev.sharpness.sets.internal.volume.RadialVolume;
import dev.sharpness.testing.Grammar;
import java.util.List;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.numbers.core.Precision;

@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class VolumeProperties {
  private static final Ball DISC = Ball.of(new double[] {0, 0}, 1);

  private static Polytope hull(Random random, int m) {
    return Polytope.hull(PolyhedronProperties.vectors(random, m + 4, m));
  }

  private static double volume(Shape shape) {
    Enclosure volume = shape.prepare().volume();
    assertThat(volume.isWithin(1e-12)).as("%s", volume).isTrue();
    return volume.value();
  }

  private static void assertClose(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-9 * (1 + expected)));
  }

  @Property(seed = "1311", tries = 30)
  void volumeAddsOverACut(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(1, 6);
    Polytope whole = hull(random, m);
    HalfSpace cut = HalfSpace.of(PolyhedronProperties.vectors(random, 1, m).get(0), Rational.ONE);
    double below = volume(whole.intersect(Polytope.of(List.of(cut))));
    assertClose(
        below + volume(whole.intersect(Polytope.of(List.of(cut.opposite())))), volume(whole));
  }

  @Property(seed = "1312", tries = 30)
  void volumeScalesWithTheDeterminant(@ForAll long seed) {
    Random random = new Random(seed);
    List<RationalVector> matrix = PolyhedronProperties.vectors(random, 2, 2);
    double[] a = matrix.get(0).toDoubles();
    double[] b = matrix.get(1).toDoubles();
    double determinant = Math.abs(a[0] * b[1] - a[1] * b[0]);
    Shape set =
        List.of(
                hull(random, 2),
                Union.of(hull(random, 2), hull(random, 2)),
                Ball.of(a, 2, new Grammar(random, 2).norm()))
            .get(random.nextInt(3));
    assertClose(volume(new AffineImage(matrix, matrix.get(0), set)), determinant * volume(set));
  }

  @Property(seed = "1313", tries = 10)
  void regionsAgreeWithCommonsGeometry(@ForAll long seed) {
    Random random = new Random(seed);
    Precision.DoubleEquivalence precision = Precision.doubleEquivalenceOfEpsilon(1e-10);
    Shape plane = Difference.of(Union.of(hull(random, 2), hull(random, 2)), hull(random, 2));
    assertClose(volume(plane), CommonsGeometry.toRegion2D(plane, precision).getSize());
    Polytope space = hull(random, 3);
    assertClose(volume(space), CommonsGeometry.toRegion3D(space, precision).getSize());
  }

  @Property(seed = "1314", tries = 15)
  void aZonotopesDeterminantsAgreeWithItsFaces(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(1, 5);
    Zonotope zonotope =
        new Zonotope(RationalVector.zero(m), PolyhedronProperties.vectors(random, m + 2, m));
    assertClose(volume(zonotope), volume(zonotope.prepare().asPolytope().orElseThrow()));
  }

  /** The cube is simple, and so is what a plane through none of its vertices leaves of it. */
  @Example
  void aCutCubeHasTheVolumeOfTheIrwinHallLaw() {
    double[] ones = {1, 1, 1, 1, 1, 1, 1, 1};
    Polytope cut =
        Polytope.box(new double[8], ones)
            .intersect(Polytope.of(new double[][] {ones}, new double[] {3.5}));
    double expected =
        Math.pow(3.5, 8) - 8 * Math.pow(2.5, 8) + 28 * Math.pow(1.5, 8) - 56 * Math.pow(0.5, 8);
    assertClose(volume(cut), expected / 40320);
    Enclosure hurried = Budget.current().atMost(0).call(Polytope.of(cut.rows()).prepare()::volume);
    assertThat(hurried.lower()).isLessThanOrEqualTo(volume(cut));
    assertThat(hurried.upper()).isGreaterThanOrEqualTo(volume(cut));
  }

  @Example
  void closedFormsHold() {
    assertThat(DISC.prepare().volume().contains(Math.PI)).isTrue();
    assertClose(volume(Ball.of(new double[3], 2)), 32 * Math.PI / 3);
    assertClose(volume(Ball.of(new double[2], 1, Norm.of(4))), 3.708149354602744);
    assertClose(volume(Ball.of(new double[12], 3, Norm.ONE)), Math.pow(6, 12) / 479001600);
    assertClose(
        volume(Ellipsoid.of(new double[2], new double[][] {{2, 1}, {1, 3}})),
        Math.PI * Math.sqrt(5));
    assertClose(
        volume(Difference.of(Polytope.box(new double[] {-2, -2}, new double[] {2, 2}), DISC)),
        16 - Math.PI);
  }

  private static void assertEncloses(Shape shape, double truth) {
    Enclosure volume = shape.prepare().volume();
    assertThat(volume.contains(truth) && volume.isFinished()).as("%s", volume).isTrue();
  }

  @Example
  void curvedAreasAreEnclosedToFiveDigits() {
    Ball next = Ball.of(new double[] {1, 0}, 1);
    Shape box = Polytope.box(new double[] {0, -2}, new double[] {2, 2});
    assertEncloses(Union.of(DISC, next), 4 * Math.PI / 3 + Math.sqrt(3) / 2);
    assertEncloses(Intersection.of(DISC, box), Math.PI / 2);
    assertEncloses(MinkowskiSum.of(DISC, box), 20 + Math.PI);
  }

  /** A cap of height h has the volume πh²(3 − h)/3, wherever an affine map takes it. */
  @Property(seed = "1315", tries = 8)
  void conesEncloseASkewCapFarFromTheOrigin(@ForAll long seed) {
    Random random = new Random(seed);
    double h = random.nextInt(1, 20) / 10.0;
    double thin = Math.scalb(1.0, -random.nextInt(8));
    Shape cap =
        Intersection.of(
            Ball.of(new double[3], 1),
            Polytope.of(new double[][] {{0, 0, 1}}, new double[] {h - 1}));
    double[][] map = {{1, random.nextInt(3), 0}, {0, thin, random.nextInt(2)}, {0, 0, 1e-6}};
    LocalBody body =
        ConvexBody.of(AffineImage.of(map, new double[] {1e12, -3, 7}, cap)).orElseThrow().local();
    RadialVolume cones = new RadialVolume(body.constraints(), body.frame());
    for (int step = 0; step < 10; step++) {
      cones.refine();
      Enclosure volume = cones.bounds().toEnclosure();
      assertThat(volume.contains(1e-6 * thin * Math.PI * h * h * (3 - h) / 3)).isTrue();
    }
    assertThat(cones.bounds().toEnclosure().isWithin(0.05)).isTrue();
  }

  @Example
  void aHalfDiscKeepsACircularSegment() {
    Shape half = Intersection.of(DISC, Polytope.of(new double[][] {{0, -1}}, new double[] {0}));
    List<VolumeShare> shares =
        AnalysisPlan.of(Quantity.VOLUME_CURVE)
            .at(0.2, 0.5)
            .without(Quantity.SHARPNESS)
            .run(half, Norm.EUCLIDEAN)
            .volumeCurve();
    double segment = 0.64 * Math.acos(0.25) - 0.2 * Math.sqrt(0.6);
    assertThat(shares.get(0).share().contains(segment / (Math.PI / 2))).isTrue();
    assertThat(shares.get(1).share().contains(0)).isTrue();
    assertThat(shares).allMatch(left -> left.share().upper() - left.share().lower() <= 1e-3);
  }

  @Example
  void aMarginLeavesItsShareAlsoWithinAnAffineHull() {
    AnalysisPlan plan =
        AnalysisPlan.of(Quantity.VOLUME, Quantity.VOLUME_CURVE).at(0.5).without(Quantity.SHARPNESS);
    Shape ell = Polygon.of(new double[][] {{0, 0}, {4, 0}, {4, 2}, {2, 2}, {2, 4}, {0, 4}});
    assertClose(plan.run(ell, Norm.INFINITY).volumeCurve().get(0).share().value(), 5.0 / 12);
    Shape triangle = Polytope.hull(new double[][] {{6, 0, 0}, {0, 6, 0}, {0, 0, 6}});
    Answers flat = plan.run(triangle, Uncertainty.of(Norm.EUCLIDEAN).relative());
    assertClose(flat.get(Quantity.VOLUME).orElseThrow().value(), 18 * Math.sqrt(3));
    assertClose(flat.volumeCurve().get(0).share().value(), Math.pow(1 - 0.5 / Math.sqrt(6), 2));
  }
}
