package dev.sharpness.analysis.internal.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.depth.DepthFunction;
import dev.sharpness.sets.internal.depth.InscribedCube;
import dev.sharpness.sets.internal.region.Region;
import dev.sharpness.testing.Polytopes;
import dev.sharpness.testing.Regions;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.geometry.core.RegionLocation;
import org.apache.commons.geometry.euclidean.twod.RegionBSPTree2D;
import org.apache.commons.geometry.euclidean.twod.Vector2D;
import org.apache.commons.geometry.euclidean.twod.path.LinePath;
import org.apache.commons.numbers.core.Precision;

class RegionProperties {
  @Provide
  Arbitrary<Polytope> polytopes() {
    return Polytopes.any(2, 3);
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Arbitraries.of(Norm.ONE, Norm.EUCLIDEAN, Norm.INFINITY, Norm.of(1.5), Norm.of(4));
  }

  @Provide
  Arbitrary<Shape> regions() {
    return Regions.any(2);
  }

  @Provide
  Arbitrary<Shape> polygons() {
    return Regions.starPolygons();
  }

  /** Cuts a polytope in four by two planes through a point inside. */
  private static Shape cut(Polytope whole, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RationalVector through = InscribedCube.ballIn(Region.of(whole)).center();
    List<Polytope> parts = List.of(whole);
    for (int k = 0; k < 2; k++) {
      RationalVector normal =
          RationalVector.generate(
              whole.dimension(), i -> Rational.of(2L * random.nextInt(-3, 3) + 1));
      HalfSpace side = HalfSpace.of(normal, normal.dot(through));
      parts =
          parts.stream()
              .flatMap(
                  part ->
                      Stream.of(side, side.opposite())
                          .map(row -> part.intersect(Polytope.of(List.of(row)))))
              .toList();
    }
    return new Union(List.copyOf(parts));
  }

  private static List<Enclosure> answers(Engine engine, double delta) {
    return List.of(engine.maxShrinkage(), engine.at(delta).distance(), engine.slope());
  }

  private static void assertOverlap(List<Enclosure> some, List<Enclosure> others) {
    for (int i = 0; i < some.size(); i++) {
      assertThat(some.get(i).lower()).as("answer %d", i).isLessThanOrEqualTo(others.get(i).upper());
      assertThat(others.get(i).lower()).as("answer %d", i).isLessThanOrEqualTo(some.get(i).upper());
    }
  }

  @Property(tries = 15, seed = "301")
  void aCutPolytopeIsRecognised(@ForAll("polytopes") Polytope whole, @ForAll long seed) {
    assertThat(Region.of(cut(whole, seed)).asPolytope().orElseThrow().vertices())
        .hasSameElementsAs(whole.vertices());
  }

  @Property(tries = 20, seed = "302", shrinking = ShrinkingMode.OFF)
  void searchingACutPolytopeGivesThePolytopesOwnAnswers(
      @ForAll("polytopes") Polytope whole, @ForAll("norms") Norm norm, @ForAll long seed) {
    Shape pieces = cut(whole, seed);
    Engine exact = RegionEngines.of(whole, norm);
    double delta = 0.6 * exact.maxShrinkage().value();
    Region region = Region.of(pieces);
    List<Enclosure> searched =
        answers(new DeferredEngine(region, InscribedCube.ballIn(region), norm), delta);
    assertOverlap(searched, answers(exact, delta));
    assertThat(searched).allMatch(answer -> answer.isWithin(Engine.TOLERANCE));
  }

  @Property(tries = 12, seed = "303", shrinking = ShrinkingMode.OFF)
  void enclosuresOverlapAsTheTimeLimitGrows(
      @ForAll("regions") Shape shape, @ForAll("norms") Norm norm) {
    // A round fraction of H may be within rounding of a jump.
    double delta = RegionEngines.of(shape, norm).maxShrinkage().value() / Math.PI;
    List<List<Enclosure>> runs = new ArrayList<>();
    for (double seconds : new double[] {0, 0.002, 0.02, Double.POSITIVE_INFINITY}) {
      Engine engine = RegionEngines.of(shape, norm);
      List<Enclosure> run = Budget.current().atMost(seconds).call(() -> answers(engine, delta));
      runs.forEach(earlier -> assertOverlap(earlier, run));
      runs.add(run);
    }
    assertThat(runs.get(runs.size() - 1)).allMatch(answer -> answer.isWithin(2 * Engine.TOLERANCE));
  }

  @Property(tries = 12, seed = "306", shrinking = ShrinkingMode.OFF)
  void theCentreHoldsTheBallOfTheLowerEnd(
      @ForAll("regions") Shape shape, @ForAll("norms") Norm norm) {
    DepthFunction clearance = DepthFunction.of(Region.of(shape), norm);
    for (double seconds : new double[] {0, 0.001, 0.01}) {
      Engine engine = RegionEngines.of(shape, norm);
      double radius = Budget.current().atMost(seconds).call(engine::maxShrinkage).lower();
      assertThat(radius).isPositive();
      assertThat(clearance.enclose(engine.center()).lower()).isGreaterThan(radius * (1 - 1e-9));
    }
  }

  /**
   * In a strip with a long elliptic hole, the passages beside the hole close at a Δ where they are
   * 2Δ wide; the point between them loses most. The walls are so flat there that no norm matters.
   */
  @Property(tries = 8, seed = "307", shrinking = ShrinkingMode.OFF)
  void mixedUnitsCostNoDigits(
      @ForAll("norms") Norm norm,
      @ForAll @IntRange(min = 1000, max = 50_000) int length,
      @ForAll @IntRange(min = 16, max = 22) int thousandths,
      @ForAll boolean turned) {
    Shape strip =
        new Difference(
            Polytope.box(new double[] {0, 0.95}, new double[] {4.0 * length, 1.05}),
            List.of(
                new Ellipsoid(
                    RationalVector.of(2.0 * length, 1),
                    List.of(
                        RationalVector.of((double) length * length, 0),
                        RationalVector.of(0, 0.0004)))));
    List<RationalVector> turn = List.of(RationalVector.of(0.6, -0.8), RationalVector.of(0.8, 0.6));
    Engine engine =
        turned
            ? RegionEngines.of(new AffineImage(turn, RationalVector.zero(2), strip), Norm.EUCLIDEAN)
            : RegionEngines.of(strip, norm);
    double delta = thousandths / 1000.0;
    double height = (0.05 - 2 * delta) / 0.02;
    assertEncloses(engine.maxShrinkage(), 0.05);
    Enclosure loss = engine.at(delta).distance();
    assertThat(loss.isWithin(2 * Engine.TOLERANCE)).as("%s", loss).isTrue();
    assertThat(loss.value())
        .isCloseTo(length * Math.sqrt(1 - height * height), withinPercentage(0.01));
  }

  private static void assertEncloses(Enclosure found, double truth) {
    assertThat(found.contains(truth) && found.isWithin(Engine.TOLERANCE)).as("%s", found).isTrue();
  }

  @Property(tries = 20, seed = "304", shrinking = ShrinkingMode.OFF)
  void theTwoPointsAttainTheLossAndTheSlopeBoundsIt(
      @ForAll("regions") Shape shape,
      @ForAll("norms") Norm norm,
      @ForAll @IntRange(min = 1, max = 9) int tenths) {
    Engine engine = RegionEngines.of(shape, norm);
    double delta = engine.maxShrinkage().value() * tenths / 10;
    Sharpness found = engine.at(delta);
    assertThat(DepthFunction.of(Region.of(shape), norm).enclose(found.to()).upper())
        .isGreaterThanOrEqualTo(delta * (1 - 1e-12));
    assertThat(Norm.EUCLIDEAN.length(found.from().minus(found.to())).value())
        .isCloseTo(found.distance().value(), within(1e-4 * found.distance().value()));
    assertThat(found.distance().isWithin(2 * Engine.TOLERANCE)).isTrue();
    assertThat(engine.slope().upper() * (1 + 1e-12))
        .isFinite()
        .isGreaterThanOrEqualTo(found.distance().lower() / delta);
  }

  @Property(tries = 20, seed = "305")
  void polygonsAgreeWithCommonsGeometry(@ForAll("polygons") Shape shape, @ForAll long seed) {
    List<Vector2D> corners =
        ((Polygon) shape).corners().stream().map(c -> Vector2D.of(c.toDoubles())).toList();
    RegionBSPTree2D peer =
        LinePath.fromVertexLoop(corners, Precision.doubleEquivalenceOfEpsilon(1e-12)).toTree();
    if (peer.isInfinite()) {
      peer.complement();
    }
    Region region = Region.of(shape);
    DepthFunction clearance = DepthFunction.of(region, Norm.EUCLIDEAN);
    double[] lower = region.boundingBox().lower().toDoubles();
    double[] upper = region.boundingBox().upper().toDoubles();
    SplittableRandom random = new SplittableRandom(seed);
    for (int k = 0; k < 30; k++) {
      Vector2D point =
          Vector2D.of(random.nextDouble(lower[0], upper[0]), random.nextDouble(lower[1], upper[1]));
      boolean inside = peer.classify(point) == RegionLocation.INSIDE;
      assertThat(region.contains(RationalVector.of(point.toArray()))).isEqualTo(inside);
      assertThat(clearance.at(point.toArray()))
          .isCloseTo(inside ? peer.project(point).distance(point) : 0, within(1e-9));
    }
  }
}
