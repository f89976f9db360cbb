package dev.sharpness.analysis.internal.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.region.Clearance;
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
    RationalVector through = Region.of(whole).innerBall().center();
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
    return List.of(
        engine.maxShrinkage(), engine.at(delta).distance(), engine.slope(), engine.diameter());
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
    List<Enclosure> searched = answers(RegionEngines.of(pieces, Region.of(pieces), norm), delta);
    assertOverlap(searched, answers(exact, delta));
    assertThat(searched).allMatch(answer -> answer.isWithin(Engine.TOLERANCE));
  }

  @Property(tries = 12, seed = "303", shrinking = ShrinkingMode.OFF)
  void enclosuresOverlapAsTheTimeLimitGrows(
      @ForAll("regions") Shape shape, @ForAll("norms") Norm norm) {
    double delta = RegionEngines.of(shape, norm).maxShrinkage().value() / 3;
    List<List<Enclosure>> runs = new ArrayList<>();
    for (double seconds : new double[] {0, 0.002, 0.02, 0.3}) {
      Engine engine = RegionEngines.of(shape, norm);
      List<Enclosure> run = Budget.current().atMost(seconds).call(() -> answers(engine, delta));
      runs.forEach(earlier -> assertOverlap(earlier, run));
      runs.add(run);
    }
  }

  @Property(tries = 20, seed = "304", shrinking = ShrinkingMode.OFF)
  void theTwoPointsAttainTheLossAndTheSlopeBoundsIt(
      @ForAll("regions") Shape shape,
      @ForAll("norms") Norm norm,
      @ForAll @IntRange(min = 1, max = 9) int tenths) {
    Engine engine = RegionEngines.of(shape, norm);
    double delta = engine.maxShrinkage().value() * tenths / 10;
    Sharpness found = engine.at(delta);
    assertThat(Clearance.of(shape, norm).enclose(found.to()).upper())
        .isGreaterThanOrEqualTo(delta * (1 - 1e-12));
    assertThat(Norm.EUCLIDEAN.length(found.from().minus(found.to())).value())
        .isCloseTo(found.distance().value(), within(1e-4 * found.distance().value()));
    assertThat(found.distance().lower() / delta)
        .isLessThanOrEqualTo(engine.slope().upper() * (1 + 1e-12));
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
    Clearance clearance = Clearance.of(region, Norm.EUCLIDEAN);
    double[] lower = region.extent().lower().toDoubles();
    double[] upper = region.extent().upper().toDoubles();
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
