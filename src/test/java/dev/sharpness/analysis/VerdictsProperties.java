package dev.sharpness.analysis;

import static dev.sharpness.sets.internal.cover.Sets.point;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.cover.Sets;
import dev.sharpness.testing.Polytopes;
import dev.sharpness.testing.Regions;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;

class VerdictsProperties {
  @Provide
  Arbitrary<Shape> sets() {
    return Arbitraries.oneOf(Sets.planar(), Regions.any(2), Polytopes.any(2, 3));
  }

  @Provide
  Arbitrary<Shape> planar() {
    return Arbitraries.frequencyOf(Tuple.of(4, Sets.planar()), Tuple.of(1, Regions.any(2)));
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Polytopes.norms();
  }

  /** Exact rotations and a reflection, at three scales, and a shear. */
  @Provide
  Arbitrary<List<RationalVector>> maps() {
    return Arbitraries.of(
        List.of(point(0.6, -0.8), point(0.8, 0.6)),
        List.of(point(5e6, 12e6), point(-12e6, 5e6)),
        List.of(point(8e-9, 15e-9), point(15e-9, -8e-9)),
        List.of(point(2, 3), point(0, 0.5)));
  }

  @Property(seed = "41", tries = 10)
  void gammaBoundsTheSharpness(@ForAll("sets") Shape shape, @ForAll("norms") Norm norm) {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(shape, norm);
    Optional<Enclosure> bound = Budget.current().atMost(5).call(Verdicts.of(analysis)::slopeBound);
    Assume.that(bound.isPresent());
    assertThat(bound.get().upper()).isFinite();
    for (Sharpness point : analysis.atEach(analysis.maxShrinkage().lower() / 2)) {
      assertThat(point.distance().lower()).isPositive();
      assertThat(point.distance().lower()).isLessThanOrEqualTo(bound.get().upper() * point.delta());
    }
  }

  @Property(seed = "42", tries = 25)
  void verdictsAreDecidedAndSurviveAChangeOfCoordinates(
      @ForAll("planar") Shape shape, @ForAll("maps") List<RationalVector> matrix) {
    Verdicts before = Verdicts.of(shape, Norm.EUCLIDEAN);
    Verdicts after = Verdicts.of(new AffineImage(matrix, point(1e7, -0.3), shape), Norm.EUCLIDEAN);
    assertThat(after.polytopeSharp())
        .isEqualTo(before.polytopeSharp())
        .isNotEqualTo(Verdict.UNKNOWN);
    assertThat(after.linear()).isEqualTo(before.linear());
    assertThat(after.witness().isPresent()).isEqualTo(after.linear() != Verdict.YES);
  }
}
