package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.SecondOpinion;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.testing.Polytopes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ConditionConstantProperties {
  @Provide
  Arbitrary<Polytope> bodies() {
    return Arbitraries.integers()
        .between(1, 5)
        .flatMap(m -> Arbitraries.oneOf(Polytopes.generic(m), Polytopes.degenerate(m)));
  }

  private static double condition(Polytope body, List<Integer> rows, boolean unit) {
    double[][] matrix =
        rows.stream()
            .map(j -> body.rows().get(j).normal().toDoubles())
            .map(row -> unit ? Doubles.times(1 / Doubles.length(row), row) : row)
            .toArray(double[][]::new);
    double[] values = SecondOpinion.singularValues(matrix);
    return values[0] / values[values.length - 1];
  }

  private static SharpnessAnalysis analysis(double[][] a, double... b) {
    return SharpnessAnalysis.of(Polytope.of(a, b), Norm.INFINITY);
  }

  @Property(seed = "1", tries = 60)
  void theSearchFindsWhatAnSvdOfEveryBasisDoes(
      @ForAll("bodies") Polytope original, @ForAll long seed) {
    Random random = new Random(seed);
    List<HalfSpace> rows = new ArrayList<>();
    for (HalfSpace row : original.withoutRedundantRows().rows()) {
      Rational scale = Rational.of(1 + random.nextInt(300), 1 + random.nextInt(30));
      rows.add(HalfSpace.of(row.normal().times(scale), row.offset().times(scale)));
    }
    Polytope body = Polytope.of(rows);
    double given = 0;
    double unit = 0;
    for (long mask = 0; mask < 1L << rows.size(); mask++) {
      List<Integer> basis = BitSet.valueOf(new long[] {mask}).stream().boxed().toList();
      if (basis.size() == body.dimension() && condition(body, basis, true) < 1e12) {
        given = Math.max(given, condition(body, basis, false));
        unit = Math.max(unit, condition(body, basis, true));
      }
    }
    SharpnessAnalysis analysis = SharpnessAnalysis.of(body, Norm.INFINITY);
    ConditionConstant k = analysis.k().orElseThrow();
    assertThat(k.condition().value()).isCloseTo(given, withinPercentage(1e-6));
    assertThat(k.condition().isWithin(1e-8)).isTrue();
    assertThat(condition(body, k.rows(), false)).isCloseTo(given, withinPercentage(1e-6));
    assertThat(analysis.unitK().orElseThrow().condition().value())
        .isCloseTo(unit, withinPercentage(1e-6));
    assertThat(k.warnings()).isEmpty();
  }

  @Test
  void sidesThatAreParallelUpToRoundingCountAsDependentWithAWarning() {
    double[][] a = new double[6][];
    Arrays.setAll(
        a, j -> new double[] {Math.cos(0.63 + j * Math.PI / 3), Math.sin(0.63 + j * Math.PI / 3)});
    ConditionConstant k = analysis(a, 1, 1, 1, 1, 1, 1).k().orElseThrow();
    assertThat(k.condition().value()).isCloseTo(Math.sqrt(3), withinPercentage(1e-7));
    assertThat(k.warnings()).singleElement().asString().contains("1e12");
  }

  @Test
  void theTipOfANeedleCounts() {
    SharpnessAnalysis needle = analysis(new double[][] {{0, -1}, {-1e-20, 1}, {1, 0}}, 0, 0, 1);
    assertThat(needle.k().orElseThrow().condition().value())
        .isCloseTo(2e20, withinPercentage(1e-7));
    assertThat(needle.k().orElseThrow().rows()).containsExactly(0, 1);
    SharpnessAnalysis sliver = analysis(new double[][] {{1e-15, 1}, {-1e-15, 1}, {0, -1}}, 1, 1, 0);
    assertThat(sliver.unitK().orElseThrow().condition().value())
        .isCloseTo(2e15, withinPercentage(1e-7));
  }

  @Test
  void aCommonScaleOfTheRowsDoesNotChangeK() {
    for (double s : new double[] {1e-320, 1e-310, 1, 1.7e308}) {
      SharpnessAnalysis triangle = analysis(new double[][] {{s, 0}, {0, s}, {-s, -s}}, s, s, s);
      Enclosure k = triangle.k().orElseThrow().condition();
      assertThat(k.value()).isCloseTo((3 + Math.sqrt(5)) / 2, withinPercentage(1e-7));
      assertThat(k.isWithin(1e-8)).isTrue();
    }
  }

  @Test
  void tooManyBasesGiveAnEnclosure() {
    Random random = new Random(1);
    double[][] a = new double[120][];
    Arrays.setAll(a, j -> random.ints(10, -99, 100).asDoubleStream().toArray());
    double[] b = Arrays.stream(a).mapToDouble(row -> Math.rint(Doubles.length(row))).toArray();
    SharpnessAnalysis analysis = analysis(a, b);
    ConditionConstant k = analysis.k().orElseThrow();
    assertThat(k.condition().lower())
        .isCloseTo(
            condition(analysis.polytope().orElseThrow(), k.rows(), false), withinPercentage(1e-4));
    assertThat(k.condition().upper()).isGreaterThan(1e12).isFinite();
  }
}
