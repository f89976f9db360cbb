package dev.sharpness.sets.internal.minkowski;

import static dev.sharpness.sets.internal.region.Floorplans.ball;
import static dev.sharpness.sets.internal.region.Floorplans.box;
import static dev.sharpness.sets.internal.region.Floorplans.points;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.MinkowskiDifference;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Uncertainty;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.depth.DepthFunction;
import dev.sharpness.sets.internal.region.Floorplans;
import dev.sharpness.sets.internal.region.Region;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class RegionSubtractionTest {
  private static Shrunk shrink(Shape set, double delta, Norm norm) {
    return Subtraction.of(set, Rational.of(delta), Uncertainty.of(norm));
  }

  private static Shrunk subtract(Shape set, Shape... pieces) {
    return Subtraction.of(set, Union.of(pieces));
  }

  private static boolean holds(Shrunk result, double... point) {
    return membership(result.shape()).test(RationalVector.of(point));
  }

  /** Reads a set with holes off its description, as decomposing thousands of rows is slow. */
  private static Predicate<RationalVector> membership(Shape result) {
    if (result instanceof Difference rest) {
      return membership(rest.from())
          .and(x -> rest.removed().stream().noneMatch(hole -> removes(hole, x)));
    }
    return Geometry.of(result)::contains;
  }

  private static boolean removes(Shape hole, RationalVector x) {
    return hole instanceof Polytope polytope
        ? polytope.rows().stream().allMatch(row -> row.slack(x).signum() > 0)
        : hole.contains(x);
  }

  /** Checks on a grid that the result is in D_Δ, and holds D_(Δ + margin). */
  private static void assertSandwiched(Shape set, double delta, Norm norm, double margin) {
    Predicate<RationalVector> result = membership(shrink(set, delta, norm).shape());
    DepthFunction clearance = DepthFunction.of(Region.of(set), norm);
    ExactBox box = Region.of(set).boundingBox();
    SplittableRandom random = new SplittableRandom(1);
    int inside = 0;
    for (int k = 0; k < 400; k++) {
      RationalVector point =
          RationalVector.generate(
              set.dimension(),
              i ->
                  box.lower()
                      .get(i)
                      .plus(box.size().get(i).times(Rational.of(random.nextInt(1001), 1000))));
      Enclosure depth = clearance.enclose(point);
      if (result.test(point)) {
        inside++;
        assertThat(depth.upper()).as("%s", point).isGreaterThanOrEqualTo(delta);
      } else {
        assertThat(depth.lower()).as("%s", point).isLessThan(delta + margin);
      }
    }
    assertThat(inside).isPositive();
  }

  @Test
  void polyhedralResultsAreExact() {
    assertThat(shrink(Floorplans.ell(), 0.3, Norm.ONE).loss()).isEmpty();
    assertSandwiched(Floorplans.ell(), 0.3, Norm.ONE, 0);
    assertSandwiched(
        Floorplans.prism(points(0, 0, 4, 0, 4, 3, 2, 1, 0, 3), 2), 0.25, Norm.INFINITY, 0);
  }

  @Test
  void keepsTheMiddleLineOfACorridorThatJustFits() {
    Shrunk result = shrink(Floorplans.dumbbell(), 0.1, Norm.INFINITY);
    assertThat(result.loss()).isEmpty();
    assertThat(holds(result, 4, 1)).isTrue();
    assertThat(holds(result, 4, 1.000001)).isFalse();
    assertThat(holds(shrink(Floorplans.dumbbell(), 0.100001, Norm.INFINITY), 4, 1)).isFalse();
  }

  @Test
  void aConvexResultIsAPolytope() {
    Shape room = shrink(Union.of(box(0, 0, 2, 2), box(2, 0.9, 6, 1.1)), 0.5, Norm.INFINITY).shape();
    assertThat(((Polytope) room).vertices()).hasSameElementsAs(box(0.5, 0.5, 1.5, 1.5).vertices());
    assertThat(shrink(Union.of(box(0, 0, 2, 2), box(3, 0, 5, 2)), 0.5, Norm.EUCLIDEAN).loss())
        .isEmpty();
  }

  @Test
  void curvedResultsAreTightFromTheInside() {
    assertThat(shrink(Floorplans.ell(), 0.4, Norm.EUCLIDEAN).loss())
        .contains("inner approximation");
    assertSandwiched(Floorplans.ell(), 0.4, Norm.EUCLIDEAN, 1e-3);
    assertSandwiched(Floorplans.shell(2), 0.2, Norm.INFINITY, 1e-3);
    assertSandwiched(Floorplans.shell(3), 0.2, Norm.EUCLIDEAN, 0);
    assertSandwiched(Union.of(ball(1, 0, 0), box(0, -0.5, 3, 0.5)), 0.3, Norm.of(3), 2e-3);
  }

  @Test
  void theResultCanBeAnalysedAgain() {
    Shape shrunk = shrink(Floorplans.ell(), 0.4, Norm.EUCLIDEAN).shape();
    assertThat(SharpnessAnalysis.of(shrunk, Norm.EUCLIDEAN).maxShrinkage().value())
        .isCloseTo(2 - Math.sqrt(2) - 0.4, within(1e-3));
    assertThat(holds(shrink(Floorplans.ell(), 0.585786, Norm.EUCLIDEAN), 0.5857864, 0.5857864))
        .isTrue();
  }

  @Test
  void subtractsPolytopesThatAreFlatOrApart() {
    Shrunk bySegment = subtract(Floorplans.ell(), Polytope.hull(points(0, 0, 1.5, 0)));
    assertThat(((Polytope) bySegment.shape()).vertices())
        .hasSameElementsAs(box(0, 0, 0.5, 1).vertices());
    Shrunk byTwo = subtract(Floorplans.dumbbell(), box(0, 0, 1, 1), box(6, 0, 7, 1));
    assertThat(((Polytope) byTwo.shape()).vertices()).hasSameElementsAs(box(0, 0, 1, 1).vertices());
    Shrunk ring = subtract(Floorplans.shell(2), box(10, 10, 10.5, 10.5));
    assertThat(holds(ring, -8.9, -10.25)).isTrue();
    assertThat(holds(ring, -9.01, -10.25)).isFalse();
  }

  @Test
  void saysWhenNothingIsLeft() {
    for (Norm norm : List.of(Norm.INFINITY, Norm.EUCLIDEAN)) {
      assertThatExceptionOfType(OutsideTheoryException.class)
          .isThrownBy(() -> shrink(Floorplans.ell(), 0.6, norm))
          .withMessageContaining("above the maximum shrinkage, 0.5");
    }
    assertThatExceptionOfType(OutsideTheoryException.class)
        .isThrownBy(() -> MinkowskiDifference.of(Floorplans.shell(2), box(0, 0, 1.5, 1.5)));
  }
}
