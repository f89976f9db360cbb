package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.Verdict;
import dev.sharpness.analysis.Verdicts;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.testing.Polytopes;
import dev.sharpness.testing.Regions;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SafetyFilterTest {
  @Provide
  Arbitrary<Polytope> safetySets() {
    return Polytopes.any(3);
  }

  @Provide
  Arbitrary<RationalVector> errors() {
    return Polytopes.points(3, 1);
  }

  @Provide
  Arbitrary<Shape> rooms() {
    return Regions.rooms(2);
  }

  @Property(seed = "1", tries = 50)
  void aFilteredPointIsSafeAndNotFarOff(
      @ForAll("safetySets") Polytope safe, @ForAll("errors") RationalVector unitError) {
    double error = SharpnessAnalysis.of(safe, Norm.INFINITY).maxShrinkage().lower() / 2;
    SafetyFilter filter = new SafetyFilter(safe, error);
    for (RationalVector wanted : safe.vertices()) {
      RationalVector played = filter.filter(wanted);
      assertThat(safe.contains(played.plus(unitError.times(Rational.of(error))))).isTrue();
      assertThat(Norm.EUCLIDEAN.length(played.minus(wanted)).lower())
          .isLessThanOrEqualTo(filter.worstMove());
    }
  }

  @Property(seed = "2", tries = 10)
  void everyRoomHasALinearCostOfMargin(@ForAll("rooms") Shape room) {
    assertThat(Verdicts.of(room, Norm.INFINITY).linear()).isEqualTo(Verdict.YES);
  }

  @Example
  void theCommandLineDoesNotComeAlong() {
    assertThatThrownBy(() -> Class.forName("picocli.CommandLine"))
        .isInstanceOf(ClassNotFoundException.class);
  }
}
