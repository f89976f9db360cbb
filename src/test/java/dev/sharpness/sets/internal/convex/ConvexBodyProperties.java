package dev.sharpness.sets.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.testing.ConvexBodies;
import dev.sharpness.testing.Polytopes;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The oracle's floating-point answers, checked in exact arithmetic. */
class ConvexBodyProperties {
  @Provide
  Arbitrary<Shape> bodies() {
    return ConvexBodies.any(3);
  }

  @Provide
  Arbitrary<Shape> planeBodies() {
    return ConvexBodies.any(2);
  }

  @Provide
  Arbitrary<RationalVector> points() {
    return Polytopes.points(3, 4).filter(point -> !point.isZero());
  }

  @Property(seed = "311", tries = 60)
  void anExtremePointIsInsideAndOnTheSupportingPlane(
      @ForAll("bodies") Shape shape, @ForAll("points") RationalVector direction) {
    ConvexBody body = ConvexBody.of(shape).orElseThrow();
    RationalVector point = body.extremePoint(Rationals.normalized(direction).toDoubles());
    assertThat(ConvexShapes.contains(shape, point)).isTrue();
    assertThat(body.supportingHalfSpace(direction).slack(point).toDouble()).isBetween(0.0, 1e-8);
    Enclosure support = shape.prepare().support(direction);
    assertThat(support.contains(direction.dot(point).toDouble())).isTrue();
    assertThat(support.upper() - support.lower()).isLessThan(1e-8);
  }

  @Property(seed = "312", tries = 60)
  void aPointIsInsideOrSeparatedFromItsProjection(
      @ForAll("bodies") Shape shape, @ForAll("points") RationalVector point) {
    ConvexBody body = ConvexBody.of(shape).orElseThrow();
    RationalVector nearest = body.project(point);
    Optional<HalfSpace> side = body.separate(point);
    assertThat(body.contains(nearest)).isTrue();
    assertThat(side.isEmpty()).isEqualTo(body.contains(point));
    side.ifPresent(half -> assertThat(half.slack(nearest).toDouble()).isBetween(0.0, 1e-8));
    Enclosure distance = body.distance(point);
    assertThat(distance.upper() - distance.lower()).isLessThan(1e-8);
    assertThat(distance.value() - Norm.EUCLIDEAN.length(nearest.minus(point)).value())
        .isBetween(-1e-9, 1e-9);
  }

  @Property(seed = "313", tries = 25)
  void theLargestCubesCornersAreInside(@ForAll("bodies") Shape shape) {
    Ball cube = ConvexBody.of(shape).orElseThrow().inscribedBall(Norm.INFINITY);
    assertThat(ConvexShapes.asPolytope(cube).orElseThrow().vertices())
        .allMatch(v -> ConvexShapes.contains(shape, v));
    Ball larger = new Ball(cube.center(), cube.radius().times(Rational.of(1.000001)), cube.norm());
    assertThat(ConvexShapes.asPolytope(larger).orElseThrow().vertices())
        .anyMatch(v -> !ConvexShapes.contains(shape, v));
  }

  @Property(seed = "314", tries = 12)
  void twoPolytopesSandwichTheBody(@ForAll("planeBodies") Shape shape) {
    ConvexBody body = ConvexBody.of(shape).orElseThrow();
    Polytope inner = body.innerPolytope(1e-2);
    Polytope outer = body.outerPolytope(1e-2);
    assertThat(inner.vertices()).allMatch(body::contains);
    assertThat(outer.contains(body.innerPolytope(1e-3))).isTrue();
    assertThat(outer.vertices())
        .allMatch(v -> Norm.EUCLIDEAN.length(inner.project(v).minus(v)).value() < 0.06);
  }
}
