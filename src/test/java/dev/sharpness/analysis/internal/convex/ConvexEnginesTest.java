package dev.sharpness.analysis.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConvexEnginesTest {
  private static Engine engine(Shape shape, Norm norm) {
    return ConvexEngines.of(shape, norm).orElseThrow();
  }

  private static Ball ball(int m, double first, double radius) {
    double[] center = new double[m];
    center[0] = first;
    return Ball.of(center, radius);
  }

  private static Shape halfBall(int m) {
    return Intersection.of(
        ball(m, 0, 1),
        Polytope.of(List.of(HalfSpace.of(RationalVector.unit(m, 0), Rational.ZERO))));
  }

  private static void assertEncloses(Enclosure found, double expected) {
    assertThat(expected).isBetween(found.lower() * (1 - 1e-15), found.upper() * (1 + 1e-15));
    assertThat(found.isWithin(Engine.TOLERANCE)).as("%s", found).isTrue();
  }

  @Test
  void aBallLosesItsNormsConstantTimesDelta() {
    Engine engine = engine(ball(3, 7, 2), Norm.INFINITY);
    assertEncloses(engine.maxShrinkage(), 2 / Math.sqrt(3));
    assertEncloses(engine.at(0.5).distance(), 0.5 * Math.sqrt(3));
  }

  @Test
  void aOneBallInFiftyDimensionsNeedsNoFacets() {
    Engine engine = engine(Ball.of(new double[50], 1, Norm.ONE), Norm.INFINITY);
    assertEncloses(engine.maxShrinkage(), 0.02);
    assertEncloses(engine.slope(), 50);
  }

  @Test
  void anEllipseLosesMostAtItsTipsOnceTheBallNoLongerRolls() {
    Engine engine =
        engine(Ellipsoid.of(new double[2], new double[][] {{5, 4}, {4, 5}}), Norm.EUCLIDEAN);
    assertEncloses(engine.at(0.3).distance(), 0.3);
    assertEncloses(engine.at(0.8).distance(), 3 - Math.sqrt(8 * 0.36));
    assertEncloses(engine.slope(), (3 - Math.sqrt(8 * (2e-9 - 1e-18))) / (1 - 1e-9));
  }

  @Test
  void aLensLosesMostAtItsRimInAnyDimension() {
    for (int m : new int[] {2, 3, 12}) {
      Engine engine = engine(Intersection.of(ball(m, -4, 5), ball(m, 4, 5)), Norm.EUCLIDEAN);
      assertEncloses(engine.maxShrinkage(), 1);
      assertEncloses(engine.at(0.5).distance(), 3 - Math.sqrt(4.5 * 4.5 - 16));
      assertEncloses(engine.slope(), (3 - Math.sqrt(8e-9 + 1e-18)) / (1 - 1e-9));
    }
  }

  @Test
  void aHalfBallLosesMostAtItsRimHoweverSmallDeltaIs() {
    for (int m : new int[] {2, 3, 10}) {
      Engine engine = engine(halfBall(m), Norm.EUCLIDEAN);
      assertEncloses(engine.maxShrinkage(), 0.5);
      for (double delta : new double[] {0.2, 1e-3, 1e-6}) {
        assertEncloses(
            engine.at(delta).distance(), delta * Math.hypot(1, 2 / (1 + Math.sqrt(1 - 2 * delta))));
      }
    }
  }

  @Test
  void aDeltaBelowRoundingStillGetsAnEnclosureAndAnEstimate() {
    Enclosure loss = engine(halfBall(2), Norm.EUCLIDEAN).at(1e-200).distance();
    assertThat(loss.contains(Math.sqrt(2) * 1e-200)).isTrue();
    assertThat(loss.value() * 1e200).isBetween(1.41, 1.42);
  }

  @Test
  void aNeedleLosesItsWholeLength() {
    Engine engine =
        engine(Ellipsoid.of(new double[2], new double[][] {{1e12, 0}, {0, 1e-12}}), Norm.INFINITY);
    assertThat(engine.slope().lower()).isBetween(0.9999e12, 1e12);
    assertThat(engine.at(2e-7).distance().value()).isBetween(20204.0, 20205.0);
  }

  @Test
  void aSliverOfAHugeBallKeepsItsDigits() {
    Engine engine =
        engine(Intersection.of(ball(2, -1e6, 1e6 + 1), ball(2, 1e6, 1e6 + 1)), Norm.EUCLIDEAN);
    assertEncloses(engine.maxShrinkage(), 1);
    assertEncloses(engine.at(0.5).distance(), Math.sqrt(2e6 + 1) - Math.sqrt(1e6 + 0.25));
  }

  @Test
  void theShadowOfAHalfBallIsAHalfDisc() {
    Shape shadow =
        AffineImage.of(new double[][] {{1, 0, 0}, {0, 0.6, 0.8}}, new double[2], halfBall(3));
    Engine engine = engine(shadow, Norm.INFINITY);
    assertEncloses(engine.maxShrinkage(), 1 / Math.sqrt(5));
  }

  @Test
  void theShadowOfAFlatSetCanBeABody() {
    Shape plane = Polytope.of(new double[][] {{0, 0, 1}, {0, 0, -1}}, new double[] {3, -3});
    Shape disc =
        AffineImage.of(
            new double[][] {{1, 0, 0}, {0, 1, 0}},
            new double[2],
            Intersection.of(ball(3, 0, 5), plane));
    assertEncloses(engine(disc, Norm.EUCLIDEAN).maxShrinkage(), 4);
  }

  @Test
  void anIntervalWithIrrationalEndsIsABody() {
    Shape interval = AffineImage.of(new double[][] {{1, 1}}, new double[1], ball(2, 0, 1));
    Engine engine = engine(interval, Norm.INFINITY);
    assertEncloses(engine.maxShrinkage(), Math.sqrt(2));
    assertEncloses(engine.at(0.3).distance(), 0.3);
  }

  @Test
  void anEllipsoidAlongTenAxesIsFinishedInTheInfinityNorm() {
    double[][] shape = new double[10][10];
    IntStream.range(0, 10).forEach(i -> shape[i][i] = i + 1);
    Engine engine = engine(Ellipsoid.of(new double[10], shape), Norm.INFINITY);
    assertEncloses(engine.maxShrinkage(), Math.sqrt(2520.0 / 7381));
    assertEncloses(engine.at(0.05).distance(), 0.05 * Math.sqrt(10));
    assertThat(engine.at(0.4).distance().isWithin(Engine.TOLERANCE)).isTrue();
    assertThat(engine.slope().isWithin(Engine.TOLERANCE)).isTrue();
  }

  @Test
  void aSpentBudgetStillGivesEnclosures() {
    Shape ellipse = Ellipsoid.of(new double[2], new double[][] {{5, 4}, {4, 5}});
    Shape shadow =
        AffineImage.of(new double[][] {{1, 0, 0}, {0, 0.6, 0.8}}, new double[2], halfBall(3));
    List<Function<Engine, Enclosure>> questions =
        List.of(Engine::maxShrinkage, Engine::slope, e -> e.at(0.1).distance());
    for (Shape shape : List.of(halfBall(2), halfBall(4), ellipse, shadow)) {
      for (Norm norm : List.of(Norm.EUCLIDEAN, Norm.INFINITY)) {
        for (Function<Engine, Enclosure> question : questions) {
          Enclosure finished = question.apply(engine(shape, norm));
          Enclosure hurried =
              Budget.current().atMost(0).call(() -> question.apply(engine(shape, norm)));
          assertThat(hurried.lower()).isLessThanOrEqualTo(finished.upper());
          assertThat(hurried.upper()).isGreaterThanOrEqualTo(finished.lower());
        }
      }
    }
  }

  @Test
  void aUnionIsLeftToTheRegions() {
    assertThat(ConvexEngines.of(Union.of(ball(2, 0, 1), ball(2, 1, 1)), Norm.ONE)).isEmpty();
  }
}
