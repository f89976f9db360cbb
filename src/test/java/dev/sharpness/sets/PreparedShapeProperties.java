package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.testing.Regions;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PreparedShapeProperties {
  private static final double[] ORIGIN = {0, 0};
  private static final PreparedShape ANNULUS =
      Difference.of(Ball.of(ORIGIN, 2), Ball.of(ORIGIN, 1)).prepare();

  @Provide
  Arbitrary<Shape> stars() {
    return Regions.starPolygons();
  }

  @Provide
  Arbitrary<Shape> regions() {
    return Regions.any(2);
  }

  private static double[] near(double reach, long seed) {
    return new SplittableRandom(seed).doubles(2, -reach, reach).toArray();
  }

  private static Polytope box(double left, double bottom, double right, double top) {
    return Polytope.box(new double[] {left, bottom}, new double[] {right, top});
  }

  private static void assertEncloses(Enclosure found, double truth, double width) {
    assertThat(truth).isBetween(found.lower() - 1e-13, found.upper() + 1e-13);
    assertThat(found.upper() - found.lower()).isLessThanOrEqualTo(width);
  }

  private static void assertNearest(PreparedShape set, double[] x, double truth, double width) {
    RationalVector point = RationalVector.of(x);
    RationalVector nearest = set.project(point);
    assertThat(set.shape().contains(nearest)).isTrue();
    assertThat(Norm.EUCLIDEAN.length(nearest.minus(point)).value()).isCloseTo(truth, within(width));
    assertEncloses(set.distance(point), truth, width);
  }

  @Property(tries = 40, seed = "1")
  void aPolygonAgreesWithItsEdges(@ForAll("stars") Shape star, @ForAll long seed) {
    List<double[]> corners =
        ((Polygon) star).corners().stream().map(RationalVector::toDoubles).toList();
    double[] x = near(Math.hypot(corners.get(0)[0], corners.get(0)[1]) * 2, seed);
    double[] from = corners.get(corners.size() - 1);
    Path2D outline = new Path2D.Double();
    outline.moveTo(from[0], from[1]);
    double toEdges = Double.POSITIVE_INFINITY;
    double support = Double.NEGATIVE_INFINITY;
    for (double[] to : corners) {
      outline.lineTo(to[0], to[1]);
      toEdges = Math.min(toEdges, Line2D.ptSegDist(from[0], from[1], to[0], to[1], x[0], x[1]));
      support = Math.max(support, x[0] * to[0] + x[1] * to[1]);
      from = to;
    }
    boolean inside = outline.contains(x[0], x[1]);
    PreparedShape set = star.prepare();
    assertThat(star.contains(RationalVector.of(x))).isEqualTo(inside);
    assertThat(set.contains(RationalVector.of(x))).isEqualTo(inside);
    assertThat(set.support(RationalVector.of(x)).value()).isCloseTo(support, within(1e-9));
    assertThat(set.distance(RationalVector.of(x)).value())
        .isCloseTo(inside ? 0 : toEdges, within(1e-6));
    assertThat(star.contains(set.project(RationalVector.of(x)))).isTrue();
  }

  /** The lattice holds corners, edges and seams, where the two tests could part. */
  @Property(tries = 25, seed = "2")
  void bothFormsHoldTheSamePoints(@ForAll("regions") Shape first, @ForAll("regions") Shape second) {
    double[][] shear = {{1, 1}, {0, -1}};
    for (Shape shape :
        List.of(
            Difference.of(first, second),
            Intersection.of(first, second),
            AffineImage.of(shear, new double[] {-4, 8}, first))) {
      PreparedShape set = shape.prepare();
      for (int i = 0; i < 49; i++) {
        RationalVector point = RationalVector.of(i / 7 - 1, i % 7 - 1);
        assertThat(shape.contains(point)).as("%s", point).isEqualTo(set.contains(point));
      }
    }
  }

  @Property(tries = 30, seed = "3")
  void twoDiscsHaveTheBetterOfTheirClosedForms(@ForAll long seed) {
    PreparedShape set = Union.of(Ball.of(ORIGIN, 1), Ball.of(new double[] {3, 0}, 1.5)).prepare();
    double[] x = near(5, seed);
    double length = Math.hypot(x[0], x[1]);
    double gap = Math.min(length - 1, Math.hypot(x[0] - 3, x[1]) - 1.5);
    assertEncloses(
        set.support(RationalVector.of(x)), Math.max(length, 3 * x[0] + 1.5 * length), 1e-8);
    assertNearest(set, x, Math.max(0, gap), 1e-8);
  }

  @Property(tries = 30, seed = "4")
  void anEllipseHasItsSupportFunction(@ForAll long seed) {
    PreparedShape set =
        Ellipsoid.of(new double[] {1, 2}, new double[][] {{4, 1}, {1, 2}}).prepare();
    double[] a = near(5, seed);
    double spread = Math.sqrt(4 * a[0] * a[0] + 2 * a[0] * a[1] + 2 * a[1] * a[1]);
    assertEncloses(set.support(RationalVector.of(a)), a[0] + 2 * a[1] + spread, 1e-8);
    assertThat(set.support(RationalVector.zero(2))).isEqualTo(Enclosure.exactly(0));
  }

  @Property(tries = 8, seed = "5")
  void anAnnulusIsReachedFromItsHoleToo(@ForAll long seed) {
    double[] x = near(seed % 2 == 0 ? 0.7 : 3, seed);
    double length = Math.hypot(x[0], x[1]);
    assertEncloses(ANNULUS.support(RationalVector.of(x)), 2 * length, 1e-8);
    assertNearest(
        ANNULUS, x, Math.max(0, Math.max(1 - length, length - 2)), length < 1 ? 5e-3 : 1e-8);
  }

  @Example
  void aUnionThatFillsAPolytopeIsOne() {
    Shape halves = Union.of(box(0, 0, 1, 2), box(1, 0, 2, 2));
    assertThat(halves.prepare().asPolytope().orElseThrow().vertices())
        .hasSameElementsAs(box(0, 0, 2, 2).vertices());
    assertThat(ANNULUS.asPolytope()).isEmpty();
  }

  @Example
  void flatPartsCount() {
    PreparedShape whisker = Union.of(box(0, 0, 1, 1), box(1, 0, 3, 0)).prepare();
    assertThat(whisker.support(RationalVector.of(1, 0))).isEqualTo(Enclosure.exactly(3));
    assertThat(whisker.project(RationalVector.of(2.5, 1))).isEqualTo(RationalVector.of(2.5, 0));
  }

  @Example
  void aQuestionWithoutAnAnswerSaysWhy() {
    RationalVector right = RationalVector.of(1, 0);
    PreparedShape nothing = Difference.of(box(0, 0, 1, 1), box(-1, -1, 2, 2)).prepare();
    assertThat(nothing.contains(right)).isFalse();
    assertThatThrownBy(() -> nothing.project(right))
        .isInstanceOf(OutsideTheoryException.class)
        .hasMessageContaining("empty");
    Shape halfPlane = Polytope.of(List.of(HalfSpace.of(right, Rational.ZERO)));
    PreparedShape open = Union.of(halfPlane, box(0, 0, 1, 1)).prepare();
    assertThat(open.support(right)).isEqualTo(Enclosure.exactly(1));
    assertThatThrownBy(() -> open.support(right.negate()))
        .isInstanceOf(OutsideTheoryException.class)
        .hasMessageContaining("unbounded");
    assertThatThrownBy(() -> ANNULUS.project(RationalVector.of(1, 2, 3)))
        .hasMessage("the point has dimension 3, expected 2");
  }
}
