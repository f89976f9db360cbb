package dev.sharpness.analysis.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.testing.ConvexBodies;
import dev.sharpness.testing.Polytopes;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;

/** The search against independent answers: exact polytopes, closed forms and moved copies. */
class ConvexEngineProperties {
  @Provide
  Arbitrary<Polytope> polytopes() {
    return Polytopes.any(2, 3);
  }

  @Provide
  Arbitrary<Ellipsoid> ellipsoids() {
    return Arbitraries.integers().between(2, 3).flatMap(ConvexBodies::ellipsoids);
  }

  @Provide
  Arbitrary<Ball> balls() {
    return Arbitraries.integers().between(2, 3).flatMap(ConvexBodies::balls);
  }

  @Provide
  Arbitrary<Shape> bodies() {
    return Arbitraries.integers().between(2, 3).flatMap(ConvexBodies::any);
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Polytopes.norms();
  }

  @Provide
  Arbitrary<Norm> polyhedralNorms() {
    return Arbitraries.of(Norm.INFINITY, Norm.ONE);
  }

  private static Engine search(Shape shape, Norm norm) {
    return new BodyEngine(ConvexBody.of(shape).orElseThrow(), norm);
  }

  private static void assertOverlap(Enclosure first, Enclosure second) {
    assertThat(first.lower()).isLessThanOrEqualTo(second.upper());
    assertThat(second.lower()).isLessThanOrEqualTo(first.upper());
  }

  /** An overlap alone would let [0, ∞) pass. */
  private static void assertMatch(Enclosure first, Enclosure second) {
    assertOverlap(first, second);
    assertThat(List.of(first, second)).allMatch(each -> each.isWithin(Engine.TOLERANCE));
  }

  private static void assertAgree(Engine first, Engine second, double fraction) {
    double delta = fraction * first.maxShrinkage().value();
    assertMatch(first.maxShrinkage(), second.maxShrinkage());
    assertMatch(first.at(delta).distance(), second.at(delta).distance());
    assertMatch(first.slope(), second.slope());
  }

  @Property(seed = "301", tries = 40)
  void aPolytopeGetsItsExactAnswers(
      @ForAll("polytopes") Polytope polytope,
      @ForAll("norms") Norm norm,
      @ForAll @DoubleRange(min = 0.01, max = 1) double fraction) {
    SharpnessAnalysis exact = SharpnessAnalysis.of(polytope, norm);
    Engine engine = search(polytope, norm);
    double delta = fraction * exact.maxShrinkage().lower();
    assertMatch(engine.maxShrinkage(), exact.maxShrinkage());
    assertMatch(engine.at(delta).distance(), exact.at(delta).distance());
  }

  @Property(seed = "302", tries = 25)
  void theSearchMeetsAnEllipsoidsClosedForm(
      @ForAll("ellipsoids") Ellipsoid ellipsoid,
      @ForAll @DoubleRange(min = 0.8, max = 1) double fraction) {
    // The ball cuts nothing off, but hides the closed form from the search.
    Ball around = new Ball(ellipsoid.center(), Rational.of(50), Norm.EUCLIDEAN);
    Engine engine = search(Intersection.of(ellipsoid, around), Norm.EUCLIDEAN);
    assertAgree(new EllipsoidEngine(ellipsoid), engine, fraction);
  }

  @Property(seed = "303", tries = 25)
  void theSearchMeetsABallsClosedForm(
      @ForAll("balls") Ball ball,
      @ForAll("norms") Norm norm,
      @ForAll @DoubleRange(min = 0.01, max = 1) double fraction) {
    Assume.that(BallEngine.covers(ball, norm));
    assertAgree(new BallEngine(ball, norm), search(ball, norm), fraction);
  }

  @Property(seed = "304", tries = 12)
  void theSearchMeetsTheBoundsOfAnEllipsoid(
      @ForAll("ellipsoids") Ellipsoid turned,
      @ForAll @DoubleRange(min = 0.1, max = 0.99) double fraction) {
    int m = turned.dimension();
    Ellipsoid aligned =
        new Ellipsoid(
            turned.center(),
            IntStream.range(0, m)
                .mapToObj(i -> RationalVector.unit(m, i).times(turned.shape().get(i).get(i)))
                .toList());
    Engine engine = search(aligned, Norm.INFINITY);
    double delta = fraction * engine.maxShrinkage().lower();
    Enclosure searched = engine.at(delta).distance();
    assertThat(searched.isWithin(Engine.TOLERANCE)).isTrue();
    assertThat(AlignedEllipsoid.of(aligned).orElseThrow().upper(delta, searched.upper() * 1.0001))
        .isBetween(searched.lower(), searched.upper() * 1.0001);

    engine = search(turned, Norm.INFINITY);
    delta = fraction * engine.maxShrinkage().lower();
    Sharpness worst = engine.at(delta);
    InnerEllipsoids inner = new InnerEllipsoids(turned, Norm.INFINITY);
    assertThat(inner.byShorterAxes(delta))
        .isBetween(worst.distance().lower(), 1.5 * worst.distance().upper());
    assertThat(inner.bySegment(worst.to().minus(turned.center())))
        .isBetween(worst.distance().lower(), Geometry.of(turned).diameter().upper());
  }

  @Property(seed = "305", tries = 25)
  void enclosuresOverlapAndTightenAsTheTimeLimitGrows(
      @ForAll("bodies") Shape body,
      @ForAll("polyhedralNorms") Norm norm,
      @ForAll @DoubleRange(min = 0.05, max = 1) double fraction) {
    Engine patient = ConvexEngines.of(body, norm).orElseThrow();
    double delta = fraction * patient.maxShrinkage().value();
    List<Function<Engine, Enclosure>> questions =
        List.of(
            Engine::maxShrinkage,
            engine -> Geometry.of(body).diameter(),
            engine -> engine.at(delta).distance(),
            Engine::slope);
    for (Function<Engine, Enclosure> question : questions) {
      Enclosure finished = question.apply(patient);
      assertThat(finished.isWithin(Engine.TOLERANCE)).as("%s", finished).isTrue();
      for (double seconds : new double[] {0, 0.002}) {
        Engine hurried = ConvexEngines.of(body, norm).orElseThrow();
        Enclosure rough = Budget.current().atMost(seconds).call(() -> question.apply(hurried));
        assertOverlap(finished, rough);
        assertThat(rough.upper()).isFinite();
      }
    }
  }

  @Property(seed = "306", tries = 20)
  void aMirroredCopyFarFromTheOriginGetsTheSameAnswers(
      @ForAll("bodies") Shape body,
      @ForAll("polyhedralNorms") Norm norm,
      @ForAll @DoubleRange(min = 0.05, max = 1) double fraction) {
    int m = body.dimension();
    List<RationalVector> mirror =
        IntStream.range(0, m).mapToObj(i -> RationalVector.unit(m, (i + 1) % m).negate()).toList();
    Shape copy = new AffineImage(mirror, RationalVector.generate(m, i -> Rational.of(1e20)), body);
    assertAgree(
        ConvexEngines.of(body, norm).orElseThrow(),
        ConvexEngines.of(copy, norm).orElseThrow(),
        fraction);
  }

  @Property(seed = "307", tries = 20)
  void theTwoPointsAttainTheSharpness(
      @ForAll("bodies") Shape body, @ForAll @DoubleRange(min = 0.05, max = 0.95) double fraction) {
    Engine engine = ConvexEngines.of(body, Norm.INFINITY).orElseThrow();
    ConvexBody oracle = ConvexBody.of(body).orElseThrow();
    double delta = fraction * engine.maxShrinkage().value();
    Sharpness worst = engine.at(delta);
    assertThat(oracle.distance(worst.from()).lower()).isZero();
    assertThat(oracle.depth(worst.to().toDoubles(), Norm.INFINITY))
        .isGreaterThan(delta * (1 - 1e-9));
    assertThat(
            Norm.EUCLIDEAN.length(worst.from().minus(worst.to())).value()
                / worst.distance().value())
        .isBetween(1 - 1e-5, 1 + 1e-5);
  }
}
