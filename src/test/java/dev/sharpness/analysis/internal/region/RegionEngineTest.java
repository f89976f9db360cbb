package dev.sharpness.analysis.internal.region;

import static dev.sharpness.sets.internal.region.Floorplans.ball;
import static dev.sharpness.sets.internal.region.Floorplans.box;
import static dev.sharpness.sets.internal.region.Floorplans.points;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.depth.DepthFunction;
import dev.sharpness.sets.internal.region.Floorplans;
import dev.sharpness.sets.internal.region.Region;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RegionEngineTest {
  private static final double ROOT_2 = Math.sqrt(2);

  static void assertEncloses(Enclosure found, double truth) {
    assertThat(found.lower()).isLessThanOrEqualTo(truth * (1 + 1e-14));
    assertThat(found.upper()).isGreaterThanOrEqualTo(truth * (1 - 1e-14));
    assertThat(found.isWithin(Engine.TOLERANCE)).as("%s is tight", found).isTrue();
  }

  private static Shape turned(Shape shape) {
    return new AffineImage(points(0.6, -0.8, 0.8, 0.6), RationalVector.of(3, 4), shape);
  }

  @Test
  void ellInEachNorm() {
    Engine round = RegionEngines.of(Floorplans.ell(), Norm.EUCLIDEAN);
    assertEncloses(round.maxShrinkage(), 2 - ROOT_2);
    assertEncloses(round.at(0.4).distance(), 0.4 * ROOT_2);
    assertEncloses(round.at(0.55).distance(), 1.4265186756694341);
    assertEncloses(RegionEngines.of(Floorplans.ell(), Norm.INFINITY).slope(), ROOT_2);
    assertEncloses(RegionEngines.of(Floorplans.ell(), Norm.ONE).maxShrinkage(), 2.0 / 3);
    assertEncloses(
        RegionEngines.of(Floorplans.ell(), Norm.of(3)).maxShrinkage(),
        1 / (1 + Math.pow(2, -1.0 / 3)));
  }

  @Test
  void theWorstPointMayBeInTheMiddleOfACorridor() {
    Engine engine = RegionEngines.of(Floorplans.dumbbell(), Norm.INFINITY);
    Sharpness sharpness = engine.at(0.5);
    assertEncloses(sharpness.distance(), 2.5);
    assertThat(sharpness.from().get(0).toDouble()).isCloseTo(4, within(1e-4));
    assertThat(Doubles.distance(sharpness.from().toDoubles(), sharpness.to().toDoubles()))
        .isCloseTo(2.5, within(1e-4));
    assertEncloses(engine.slope(), 21);
  }

  @Test
  void theShrunkSetKeepsItsFlatParts() {
    assertEncloses(
        RegionEngines.of(Floorplans.dumbbell(), Norm.INFINITY).at(0.1).distance(), 0.1 * ROOT_2);
    assertEncloses(
        RegionEngines.of(Floorplans.dumbbell(), Norm.INFINITY).at(0.1000001).distance(), 2.1000001);
    assertEncloses(
        RegionEngines.of(turned(Floorplans.dumbbell()), Norm.EUCLIDEAN).at(0.1).distance(),
        0.1 * ROOT_2);
    Shape cupboard = Union.of(box(0, 0, 2, 2), box(5, 0, 5.6, 0.6));
    assertEncloses(RegionEngines.of(cupboard, Norm.of(3)).at(0.3).distance(), 0.3 * ROOT_2);
    Shape roundRoom = Union.of(box(0, 0, 2, 2), ball(0.3, 5, 1));
    assertEncloses(RegionEngines.of(roundRoom, Norm.EUCLIDEAN).at(0.3).distance(), 0.3 * ROOT_2);
  }

  @Test
  void aDeltaAtTheMaximumIsTakenJustBelowIt() {
    Shape twins = Union.of(box(0, 0, 2, 2), box(5, 0, 7, 1.9999999999));
    assertThat(RegionEngines.of(twins, Norm.INFINITY).at(1).distance().upper()).isLessThan(1.4143);
    Shape unequal = Union.of(box(0, 0, 2, 2), box(5, 0, 7, 1.99999999));
    assertThat(RegionEngines.of(unequal, Norm.INFINITY).at(1).distance().lower()).isGreaterThan(6);
  }

  @Test
  void ridgesAlongCirclesAndSpheres() {
    for (int m : new int[] {2, 3, 7}) {
      Engine shell = RegionEngines.of(Floorplans.shell(m), Norm.EUCLIDEAN);
      assertEncloses(shell.maxShrinkage(), 0.5);
      assertEncloses(shell.at(0.25).distance(), 0.25);
      assertEncloses(shell.slope(), 1);
      assertThat(shell.center().dimension()).isEqualTo(m);
    }
    Shape half = Intersection.of(Floorplans.shell(2), box(-3, 0, 3, 3));
    Enclosure last = RegionEngines.of(half, Norm.EUCLIDEAN).at(0.5).distance();
    double delta = 0.5 * Engine.LAST_FRACTION;
    assertEncloses(last, Math.hypot(2 - Math.sqrt(4 - 4 * delta), delta));
  }

  @Test
  void annulusInTheMaximumNorm() {
    Engine ring = RegionEngines.of(Floorplans.shell(2), Norm.INFINITY);
    assertEncloses(ring.maxShrinkage(), (Math.sqrt(19) - 2) / 5);
    assertEncloses(ring.at(0.3).distance(), 0.3 * ROOT_2);
    assertThat(ring.slope().isWithin(Engine.TOLERANCE)).isTrue();
  }

  @Test
  void aBallFitsAcrossTheSeamOfTwoDiscs() {
    Shape peanut = Union.of(ball(5, -3, 0), ball(5, 3, 0));
    assertThat(DepthFunction.of(Region.of(peanut), Norm.EUCLIDEAN).at(0, 0))
        .isBetween(4 - 1e-4, 4.0);
    assertEncloses(RegionEngines.of(peanut, Norm.EUCLIDEAN).at(4.5).distance(), 4.5);
    assertEncloses(RegionEngines.of(peanut, Norm.INFINITY).maxShrinkage(), 4);
  }

  @Test
  void cuspsAndWhiskersHaveNoBoundOnTheSlope() {
    Engine cusp = RegionEngines.of(Floorplans.cusp(), Norm.EUCLIDEAN);
    assertEncloses(cusp.at(0.04).distance(), Math.hypot(0.4, 0.04));
    assertThat(cusp.slope().upper()).isInfinite();
    assertThat(cusp.slope().lower()).isGreaterThan(100);
    Engine whisker =
        RegionEngines.of(
            Union.of(box(0, 0, 1, 1), Polytope.hull(points(1, 1, 2, 2))), Norm.INFINITY);
    assertEncloses(whisker.at(0.25).distance(), 1.25 * ROOT_2);
    assertThat(whisker.slope().upper()).isInfinite();
  }

  @Test
  void aFlatPartMayEndAtACurvedWall() {
    Shape set =
        Union.of(
            box(0, 0, 2, 2),
            Intersection.of(box(2, 0, 9, 0.6), ball(1, 4, 0.3)),
            box(2, 0, 4, 0.6));
    assertEncloses(RegionEngines.of(set, Norm.INFINITY).at(0.3).distance(), 0.3 * ROOT_2);
  }

  @Test
  void anIsolatedPointWhereWallsTouchCounts() {
    Shape set = Union.of(box(0, 3, 2, 5), Intersection.of(box(5, 0, 9, 5), ball(1, 4, 4)));
    Engine engine = RegionEngines.of(set, Norm.INFINITY);
    assertEncloses(engine.at(0.5).distance(), 3.5);
  }

  @Test
  void theComplementMayHaveACusp() {
    Shape set = Union.of(box(5, 3, 9, 7), box(1, 1, 3, 3), box(2, 1, 6, 2), ball(2, 5, 2));
    assertEncloses(RegionEngines.of(set, Norm.INFINITY).at(1.5).distance(), Math.hypot(5.5, 3.5));
  }

  @Test
  void theProjectionOfALensGetsATrueEnclosure() {
    Shape lens = Intersection.of(ball(5, 0, 0, -4), ball(5, 0, 0, 4));
    Shape shadow =
        new AffineImage(Matrices.identity(3).subList(0, 2), RationalVector.zero(2), lens);
    Engine engine = RegionEngines.of(Difference.of(shadow, box(-4, -4, 4, 0)), Norm.EUCLIDEAN);
    Enclosure radius = Budget.current().atMost(1).call(engine::maxShrinkage);
    assertThat(1.5).isBetween(radius.lower(), radius.upper());
  }

  @Test
  void aHoleThatOnlyTouchesFromOutsideIsNoCusp() {
    Shape touched = Difference.of(Floorplans.ell(), ball(1, 0.5, -1));
    assertEncloses(RegionEngines.of(touched, Norm.INFINITY).slope(), ROOT_2);
    Shape square = turned(Difference.of(box(0, 0, 2, 2), ball(1, 0.5, -1)));
    assertEncloses(RegionEngines.of(square, Norm.EUCLIDEAN).slope(), ROOT_2);
  }

  @Test
  void placeAndSizeCostNoDigits() {
    for (double scale : new double[] {1e-200, 1e-6, 1e150}) {
      Shape moved =
          new AffineImage(
              points(scale, 0, 0, scale), RationalVector.of(1e12, -3e15), Floorplans.dumbbell());
      Engine engine = RegionEngines.of(moved, Norm.INFINITY);
      assertEncloses(engine.maxShrinkage(), scale);
      assertEncloses(engine.at(scale / 2).distance(), 2.5 * scale);
    }
  }

  @Test
  void anyDimension() {
    Engine line = RegionEngines.of(Union.of(box(0, 1), box(2, 5)), Norm.INFINITY);
    assertEncloses(line.slope(), 5);
    Engine four =
        RegionEngines.of(
            Difference.of(box(0, 0, 0, 0, 2, 2, 2, 2), box(1, 1, 1, 1, 2, 2, 2, 2)),
            Norm.EUCLIDEAN);
    assertEncloses(four.maxShrinkage(), 2.0 / 3);
    assertEncloses(four.at(0.25).distance(), 0.5);
    Engine mesh =
        RegionEngines.of(
            Floorplans.prism(points(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2), 2), Norm.INFINITY);
    assertEncloses(mesh.slope(), Math.sqrt(3));
  }

  @Test
  void saysWhyASetIsNoBody() {
    Map<Shape, String> faults =
        Map.of(
            Difference.of(box(0, 0, 1, 1), box(0, 0, 1, 0.5), box(0, 0.5, 1, 1)), "empty",
            Difference.of(ball(1, 0, 0), ball(1.1, 0.2, 0), ball(1.5, -1, 0)), "empty",
            Difference.of(Polytope.of(new double[][] {{1, 0}}, new double[] {0}), ball(1, 0, 0)),
                "unbounded",
            Intersection.of(Floorplans.ell(), box(1, 1, 3, 3)), "interior",
            Intersection.of(Floorplans.shell(2), ball(1, 0, 0)), "interior");
    faults.forEach(
        (shape, word) ->
            assertThatExceptionOfType(OutsideTheoryException.class)
                .isThrownBy(() -> RegionEngines.of(shape, Norm.EUCLIDEAN))
                .withMessageContaining(word));
  }

  @Test
  void aSpentBudgetStillGivesTrueEnclosures() {
    Engine engine = RegionEngines.of(Floorplans.dumbbell(), Norm.INFINITY);
    List<Enclosure> found =
        Budget.current()
            .atMost(0)
            .call(() -> List.of(engine.maxShrinkage(), engine.at(0.5).distance(), engine.slope()));
    double[] truths = {1, 2.5, 21};
    for (int i = 0; i < truths.length; i++) {
      assertThat(truths[i]).isBetween(found.get(i).lower(), found.get(i).upper());
    }
  }
}
