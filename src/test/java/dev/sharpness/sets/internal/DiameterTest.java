package dev.sharpness.sets.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiameterTest {
  private static Ball ball(int m, double x, double radius) {
    RationalVector center = RationalVector.unit(m, 0).times(Rational.of(x));
    return new Ball(center, Rational.of(radius), Norm.EUCLIDEAN);
  }

  private static Polytope box(double left, double bottom, double right, double top) {
    return Polytope.box(RationalVector.of(left, bottom), RationalVector.of(right, top));
  }

  /** The enclosure is tight given time, and true without. */
  private static void assertDiameter(Shape shape, double truth) {
    Geometry body = Geometry.of(shape).requireBody();
    Enclosure hurried = Budget.current().atMost(0).call(body::diameter);
    Enclosure found = body.diameter();
    for (Enclosure each : List.of(hurried, found)) {
      assertThat(truth).isBetween(each.lower() * (1 - 1e-15), each.upper() * (1 + 1e-15));
    }
    assertThat(found.isWithin(1e-5)).as("%s", found).isTrue();
  }

  @Test
  void ofPolytopes() {
    assertDiameter(box(0, 0, 3, 4), 5);
    assertDiameter(
        Polytope.hull(
            List.of(RationalVector.of(0, 0), RationalVector.of(3, 0), RationalVector.of(0, 4))),
        5);
  }

  @Test
  void ofBallsAndEllipsoids() {
    assertDiameter(ball(3, 7, 2), 4);
    assertDiameter(new Ball(RationalVector.zero(4), Rational.ONE, Norm.of(4)), 2 * Math.sqrt(2));
    assertDiameter(new Ball(RationalVector.zero(4), Rational.ONE, Norm.of(1.5)), 2);
    assertDiameter(Ellipsoid.of(new double[2], new double[][] {{5, 4}, {4, 5}}), 6);
  }

  @Test
  void ofOtherConvexBodies() {
    for (int m : new int[] {2, 3, 12}) {
      assertDiameter(Intersection.of(ball(m, -4, 5), ball(m, 4, 5)), 6);
    }
    assertDiameter(
        Intersection.of(ball(2, -1e6, 1e6 + 1), ball(2, 1e6, 1e6 + 1)), 2 * Math.sqrt(2e6 + 1));
    Shape halfBall =
        Intersection.of(ball(3, 0, 1), Polytope.of(new double[][] {{-1, 0, 0}}, new double[1]));
    assertDiameter(
        AffineImage.of(new double[][] {{1, 0, 0}, {0, 0.6, 0.8}}, new double[2], halfBall), 2);
  }

  @Test
  void ofSetsThatAreNotConvex() {
    assertDiameter(Union.of(box(0, 0, 2, 1), box(0, 0, 1, 2)), 2 * Math.sqrt(2));
    assertDiameter(Union.of(box(0, 0, 1, 1), ball(2, 5, 1)), Math.hypot(5, 1) + 1);
    for (int m : new int[] {2, 12}) {
      assertDiameter(new Difference(ball(m, 0, 2), List.of(ball(m, 0, 1))), 4);
    }
  }

  @Test
  void anIsolatedPointCounts() {
    Shape point = Intersection.of(box(5, -4, 9, 1), ball(2, 1, 4));
    assertDiameter(Union.of(box(0, -1, 2, 1), point), Math.hypot(5, 1));
  }
}
