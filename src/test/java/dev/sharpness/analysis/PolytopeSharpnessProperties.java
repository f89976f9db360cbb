package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.polytope.PointCloudEngine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.FarthestPair;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.testing.Polytopes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The paper's propositions and the manual's claims, on polytopes of every kind. */
class PolytopeSharpnessProperties {
  @Provide
  Arbitrary<Polytope> bodies() {
    return Polytopes.any(1, 4);
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Polytopes.norms();
  }

  private static void assertSame(Enclosure actual, Enclosure expected) {
    assertThat(actual.isWithin(1e-7)).as("%s is narrow", actual).isTrue();
    assertThat(actual.lower()).isLessThanOrEqualTo(expected.upper() * (1 + 1e-14));
    assertThat(actual.upper()).isGreaterThanOrEqualTo(expected.lower() * (1 - 1e-14));
  }

  private static void assertScaled(
      SharpnessAnalysis actual, SharpnessAnalysis original, double factor) {
    Enclosure scale = Enclosure.exactly(factor);
    double delta = original.maxShrinkage().value() / 3;
    assertSame(actual.maxShrinkage(), original.maxShrinkage().times(scale));
    assertSame(actual.diameter(), original.diameter().times(scale));
    assertSame(actual.at(delta * factor).distance(), original.at(delta).distance().times(scale));
    assertSame(actual.slope(), original.slope());
    assertSame(
        actual.unitK().orElseThrow().condition(), original.unitK().orElseThrow().condition());
  }

  @Property(seed = "1", tries = 80)
  void pruningChangesNothing(@ForAll("bodies") Polytope body, @ForAll("norms") Norm norm) {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(body, norm);
    for (double fraction : new double[] {0.3, 0.999, 1e-20, 0.7}) {
      double delta = fraction * analysis.maxShrinkage().value();
      Polytope shrunk = body.shrink(Rational.of(delta), norm);
      Rational square =
          body.vertices().stream()
              .map(v -> v.minus(shrunk.project(v)))
              .map(gap -> gap.dot(gap))
              .reduce(Rational::max)
              .orElseThrow();
      Sharpness found = analysis.at(delta);
      assertThat(found.distance().value())
          .isCloseTo(Enclosure.sqrt(square).value(), withinPercentage(1e-7));
      assertSame(found.distance(), Norm.EUCLIDEAN.length(found.from().minus(found.to())));
      assertThat(found.rows())
          .hasSizeGreaterThanOrEqualTo(body.dimension())
          .allMatch(j -> body.rows().get(j).slack(found.from()).signum() == 0);
    }
  }

  @Property(seed = "2")
  void theShrunkSetHasAPointUpToHAndNoFurther(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm) {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(body, norm);
    Enclosure h = analysis.maxShrinkage();
    assertThat(
            body.shrink(Rational.ofBinary(h.lower() * (1 - 1e-13)), norm)
                .contains(analysis.center()))
        .isTrue();
    assertThat(body.shrink(Rational.ofBinary(Math.nextUp(h.upper())), norm).isEmpty()).isTrue();
  }

  @Property(seed = "3")
  void theCurveIsConvexAndBelowBothSlopes(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm) {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(body, norm);
    double before = 0;
    double rise = 0;
    for (Sharpness point : analysis.curve(6)) {
      double value = point.distance().value();
      assertThat(value - before).isGreaterThanOrEqualTo(rise * (1 - 1e-7));
      assertThat(point.distance().lower())
          .isLessThanOrEqualTo(analysis.slope().upper() * point.delta() * (1 + 1e-14));
      rise = value - before;
      before = value;
    }
    assertThat(before / analysis.maxShrinkage().value())
        .isCloseTo(analysis.slope().value(), withinPercentage(1e-6));
    assertThat(analysis.slope().lower())
        .isLessThanOrEqualTo(analysis.paperSlope().orElseThrow().upper());
    assertThat(before).isLessThanOrEqualTo(analysis.diameter().upper());
  }

  @Property(seed = "4", tries = 60)
  void theDescriptionDoesNotMatter(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm, @ForAll long seed) {
    Random random = new Random(seed);
    List<HalfSpace> rows = new ArrayList<>(body.rows());
    HalfSpace first = rows.get(0);
    HalfSpace second = rows.get(1);
    rows.add(first);
    rows.add(
        HalfSpace.of(first.normal().plus(second.normal()), first.offset().plus(second.offset())));
    rows.replaceAll(
        row -> {
          Rational scale = Rational.parse("3e" + (random.nextInt(41) - 20));
          return HalfSpace.of(row.normal().times(scale), row.offset().times(scale));
        });
    Collections.shuffle(rows, random);
    int m = body.dimension();
    RationalVector far = RationalVector.generate(m, i -> Rational.parse("7e" + random.nextInt(30)));
    Polytope other = Polytope.of(rows).image(Matrices.identity(m), far);
    assertScaled(SharpnessAnalysis.of(other, norm), SharpnessAnalysis.of(body, norm), 1);
    assertThat(other.vertexCount()).isEqualTo(body.vertexCount());
    assertThat(other.irredundantRows()).hasSameSizeAs(body.irredundantRows());
  }

  @Property(seed = "5")
  void lengthsScaleWithTheSet(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm, @ForAll boolean huge) {
    double factor = huge ? 0x1p700 : 0x1p-700;
    Rational exact = Rational.ofBinary(factor);
    Polytope scaled =
        Polytope.of(
            body.rows().stream()
                .map(row -> HalfSpace.of(row.normal(), row.offset().times(exact)))
                .toList());
    assertScaled(SharpnessAnalysis.of(scaled, norm), SharpnessAnalysis.of(body, norm), factor);
  }

  @Property(seed = "6", tries = 25)
  void blocksGiveTheAnswersOfTheWhole(
      @ForAll("bodies") Polytope left,
      @ForAll("bodies") Polytope right,
      @ForAll("norms") Norm norm) {
    int m = left.dimension() + right.dimension();
    Assume.that(m <= 6);
    List<HalfSpace> rows = new ArrayList<>();
    left.rows().forEach(row -> rows.add(embed(row, 0, m)));
    right.rows().forEach(row -> rows.add(embed(row, left.dimension(), m)));
    SharpnessAnalysis split = SharpnessAnalysis.of(Polytope.of(rows), norm);
    rows.add(HalfSpace.of(RationalVector.generate(m, i -> Rational.ONE), Rational.parse("1e40")));
    SharpnessAnalysis tied = SharpnessAnalysis.of(Polytope.of(rows), norm);
    assertScaled(split, tied, 1);
    assertSame(split.k().orElseThrow().condition(), tied.k().orElseThrow().condition());
  }

  private static HalfSpace embed(HalfSpace row, int start, int m) {
    RationalVector normal =
        RationalVector.generate(
            m,
            k ->
                k >= start && k < start + row.dimension()
                    ? row.normal().get(k - start)
                    : Rational.ZERO);
    return HalfSpace.of(normal, row.offset());
  }

  @Property(seed = "7", tries = 25)
  void maxDeltaInvertsTheCurve(@ForAll("bodies") Polytope body, @ForAll("norms") Norm norm) {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(body, norm);
    double delta = analysis.maxShrinkage().value() * 0.37;
    assertSame(analysis.maxDelta(analysis.at(delta).distance().value()), Enclosure.exactly(delta));
    assertSame(analysis.maxDelta(2 * analysis.diameter().upper()), analysis.maxShrinkage());
  }

  @Property(seed = "9", tries = 20)
  void aHullWithoutItsFacetsIsStillEnclosed(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm) {
    SharpnessAnalysis full = SharpnessAnalysis.of(body, norm);
    Engine cloud = new PointCloudEngine(body.vertices(), norm);
    double delta = full.maxShrinkage().value() / 2;
    assertThat(cloud.maxShrinkage().contains(full.maxShrinkage().value())).isTrue();
    assertThat(cloud.at(delta).distance().contains(full.at(delta).distance().value())).isTrue();
    assertThat(cloud.slope().contains(full.slope().value())).isTrue();
    assertSame(FarthestPair.diameter(body.vertices()), full.diameter());
  }

  @Property(seed = "8")
  void withoutTimeTheEnclosuresStillHold(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm) {
    SharpnessAnalysis full = SharpnessAnalysis.of(body, norm);
    SharpnessAnalysis hurried = SharpnessAnalysis.of(Polytope.of(body.rows()), norm, Duration.ZERO);
    double delta = full.maxShrinkage().value() / 2;
    assertThat(hurried.at(delta).distance().contains(full.at(delta).distance().value())).isTrue();
    assertThat(hurried.slope().contains(full.slope().value())).isTrue();
    assertThat(hurried.diameter().contains(full.diameter().value())).isTrue();
    assertThat(hurried.maxDelta(full.at(delta).distance().value()).contains(delta)).isTrue();
  }
}
