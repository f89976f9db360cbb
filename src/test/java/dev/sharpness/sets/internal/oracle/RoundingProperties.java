package dev.sharpness.sets.internal.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.AffineForms;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.core.NormBounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Each allowance for rounding, against exact arithmetic and where the terms cancel. */
class RoundingProperties {
  /** The set ‖Wz + d‖ ≤ 1, with nearly parallel rows in W, and its rounded constraint. */
  private record Needle(List<RationalVector> matrix, RationalVector shift, Norm norm) {
    static Needle of(int m, Norm norm, Random random) {
      RationalVector common = fractions(m, random).times(Rational.of(10_000));
      return new Needle(
          IntStream.range(0, m).mapToObj(i -> common.plus(fractions(m, random))).toList(),
          fractions(m, random).times(Rational.of(1, 2L * m)),
          norm);
    }

    List<RationalVector> inverse() {
      return Matrices.inverse(matrix).orElseThrow();
    }

    ConvexConstraint rounded() {
      int m = shift.dimension();
      NormConstraint exact =
          new NormConstraint(
              IntStream.range(0, m)
                  .mapToObj(i -> AffineForms.of(matrix.get(i), shift.get(i)))
                  .toList(),
              Collections.nCopies(m, Rational.ONE),
              norm,
              "");
      double[] reach =
          inverse().stream().mapToDouble(row -> 1.5 * Norm.ONE.length(row).upper()).toArray();
      return norm.equals(Norm.EUCLIDEAN)
          ? new QuadraticConstraint(exact, reach)
          : PNormConstraint.of(exact, reach);
    }

    double[] onSurface(Random random) {
      double[] y = fractions(shift.dimension(), random).toDoubles();
      RationalVector unit = RationalVector.ofBinary(Doubles.times(1 / norm.length(y), y));
      return Matrices.apply(inverse(), unit.minus(shift)).toDoubles();
    }

    Rational excess(RationalVector z) {
      return NormBounds.of(norm, Matrices.apply(matrix, z).plus(shift)).lower().minus(Rational.ONE);
    }

    Rational support(double[] direction) {
      RationalVector slope =
          Matrices.apply(Matrices.transpose(inverse()), RationalVector.ofBinary(direction));
      return NormBounds.of(norm.dual(), slope).lower().minus(slope.dot(shift));
    }
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Arbitraries.of(Norm.ONE, Norm.EUCLIDEAN, Norm.of(4));
  }

  /** Returns numbers between −1 and 1 that no double is. */
  private static RationalVector fractions(int m, Random random) {
    return RationalVector.of(
        random.ints(m, -1_000_000, 1_000_000).mapToObj(k -> Rational.of(k, 1_000_003)).toList());
  }

  private static void assertJustAbove(double bound, Rational exact, double slack) {
    assertThat(Rational.ofBinary(bound).minus(exact).toDouble()).isBetween(0.0, slack);
  }

  @Property(seed = "321", tries = 150)
  void aReadingAndItsTangentBoundACurvedConstraint(
      @ForAll @IntRange(min = 2, max = 5) int m, @ForAll("norms") Norm norm, @ForAll long seed) {
    Random random = new Random(seed);
    Needle needle = Needle.of(m, norm, random);
    double[] z = needle.onSurface(random);
    OracleAnswer answer = needle.rounded().read(z);
    Cut cut = answer.cut().get();
    assertJustAbove(answer.excess(), needle.excess(RationalVector.ofBinary(z)), 1e-6);
    assertJustAbove(cut.offset(), needle.support(cut.normal()), 1e-6);
  }

  @Property(seed = "322", tries = 100)
  void aSweepBoundsEveryCornerOfItsCube(
      @ForAll @IntRange(min = 2, max = 4) int m, @ForAll("norms") Norm norm, @ForAll long seed) {
    Random random = new Random(seed);
    Needle needle = Needle.of(m, norm, random);
    double[] z = needle.onSurface(random);
    double radius = 1e-5 * random.nextDouble();
    Rational worst =
        IntStream.range(0, 1 << m)
            .mapToObj(
                i ->
                    RationalVector.ofBinary(
                        Doubles.times(radius, MaximaOverBalls.cubeCorner(m, i))))
            .map(step -> needle.excess(RationalVector.ofBinary(z).plus(step)))
            .reduce(Rational::max)
            .orElseThrow();
    assertJustAbove(
        needle.rounded().maxOverBall(Norm.INFINITY, m).read(z, radius).excess(), worst, 1e-6);
  }

  @Property(seed = "323", tries = 100)
  void aReadingBoundsARow(@ForAll @IntRange(min = 1, max = 8) int m, @ForAll long seed) {
    Random random = new Random(seed);
    RationalVector normal = fractions(m, random);
    RationalVector foot = fractions(m, random);
    double[] z = foot.toDoubles();
    LinearConstraint plane =
        new LinearConstraint(
            AffineForms.of(normal, normal.dot(foot).negate()), MaximaOverBalls.cubeCorner(m, 0));
    Rational exact =
        normal.dot(RationalVector.ofBinary(z).minus(foot)).dividedBy(Rationals.maxAbs(normal));
    assertJustAbove(plane.read(z).excess(), exact, 1e-13);
    assertThat(plane.cut().violation(z)).isLessThanOrEqualTo(exact.toDouble());
  }

  /** The hints start on the plane x + y + z = 0, and only rounding can take them off it. */
  @Property(seed = "324", tries = 10)
  void interpolatedHintsAreCountedAndStayWithinTheFuzz(@ForAll long seed) {
    Random random = new Random(seed);
    double[] origin = new double[3];
    ConstraintSet cube = ConstraintSet.of(List.of(), MaximaOverBalls.cubeCorner(3, 0));
    OuterPolytope polytope = new OuterPolytope(origin);
    List<OuterPolytope.Vertex> vertices =
        new ArrayList<>(polytope.simplex(FundamentalDomain.whole(origin), 1));
    for (int i = 0; i < vertices.size(); i++) {
      vertices.get(i).hint =
          Doubles.plus(MaximaOverBalls.axis(3, i), -1, MaximaOverBalls.axis(3, i + 2));
    }
    for (int step = 0; step < 200; step++) {
      OuterPolytope.Vertex vertex = vertices.get(random.nextInt(vertices.size()));
      vertices.addAll(
          polytope.cut(vertex, Cut.of(NormBall.EUCLIDEAN.extremeOnSphere(vertex.point), 1)));
      vertices.removeIf(each -> each.removed);
    }
    for (OuterPolytope.Vertex vertex : vertices) {
      Rational sum = RationalVector.ofBinary(vertex.hint).dot(RationalVector.of(1, 1, 1));
      assertThat(sum.abs().toDouble() / Math.sqrt(3))
          .isLessThanOrEqualTo(cube.fuzz(vertex.interpolations) - cube.fuzz(0));
    }
  }

  @Property(seed = "325", tries = 50)
  void aRoundedPointIsWithinTheFuzz(@ForAll @IntRange(min = 1, max = 20) int m, @ForAll long seed) {
    RationalVector point = fractions(m, new Random(seed));
    RationalVector error = RationalVector.ofBinary(point.toDoubles()).minus(point);
    assertThat(ConstraintSet.of(List.of(), MaximaOverBalls.cubeCorner(m, 0)).fuzz(0))
        .isBetween(Norm.EUCLIDEAN.length(error).upper(), 1e-13);
  }
}
