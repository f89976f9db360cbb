package dev.sharpness.analysis.internal.polytope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ErrorSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PolytopeEngineTest {
  private static final Polytope TRIANGLE = Polytope.hull(new double[][] {{0, 0}, {4, 0}, {1, 3}});
  private static final Polytope SQUARE =
      Polytope.of(new double[][] {{1, 0}, {-1, 0}, {0, 1}, {0, -1}}, new double[] {1, 1, 1, 1});

  private record Errors(Polytope hull) implements ErrorSet {
    Errors(double[]... points) {
      this(Polytope.hull(points));
    }

    @Override
    public RationalInterval support(RationalVector direction) {
      return RationalInterval.exactly(hull.support(direction));
    }

    @Override
    public Optional<List<RationalVector>> vertices(int dimension, int limit) {
      return Optional.of(hull.vertices());
    }
  }

  private static Errors box(double x, double y) {
    return new Errors(new double[][] {{x, y}, {x, -y}, {-x, y}, {-x, -y}});
  }

  @Test
  void aCubeOfErrorsIsAScaledNorm() {
    Engine engine = new PolytopeEngine(TRIANGLE, box(2, 2));
    SharpnessAnalysis usual = SharpnessAnalysis.of(TRIANGLE, Norm.INFINITY);
    assertThat(engine.maxShrinkage().value())
        .isCloseTo(usual.maxShrinkage().value() / 2, within(1e-12));
    assertThat(engine.at(0.1).distance().value())
        .isCloseTo(usual.at(0.2).distance().value(), within(1e-9));
    assertThat(engine.slope().value()).isCloseTo(2 * usual.slope().value(), within(1e-8));
  }

  @Test
  void lopsidedErrorsLoseWhatTheExactDifferenceDoes() {
    Errors errors = new Errors(new double[][] {{0, 0}, {0.5, 0}, {0.1, 0.25}});
    Polytope left = TRIANGLE.minus(errors.hull);
    double worst =
        TRIANGLE.vertices().stream()
            .mapToDouble(v -> Norm.EUCLIDEAN.length(v.minus(left.project(v))).value())
            .max()
            .orElseThrow();
    assertThat(new PolytopeEngine(TRIANGLE, errors).at(1).distance().value())
        .isCloseTo(worst, within(1e-9));
  }

  @Test
  void flatErrorsLeaveTheOtherCoordinateAlone() {
    Engine engine = new PolytopeEngine(SQUARE, box(0.25, 0));
    assertThat(engine.maxShrinkage().contains(4)).isTrue();
    assertThat(engine.center().get(0)).isEqualTo(Rational.ZERO);
    assertThat(engine.slope().isFinished()).isTrue();
    assertThat(engine.slope().value()).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void noErrorsAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new PolytopeEngine(SQUARE, box(0, 0)));
  }
}
