package dev.sharpness.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.testing.Polytopes;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class PriceProperties {
  private static final double SOLVER_TOLERANCE = 1e-6;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @Provide
  Arbitrary<Polytope> bodies() {
    return Polytopes.any(2, 4);
  }

  @Provide
  Arbitrary<Polytope> degenerate() {
    return Polytopes.degenerate(3);
  }

  @Provide
  Arbitrary<Norm> norms() {
    return Polytopes.norms();
  }

  /** Small whole gains often have a whole face for their optimum. */
  private static RationalVector gains(Polytope body, long seed) {
    return RationalVector.of(
        new Random(seed).ints(body.dimension(), -2, 3).asDoubleStream().toArray());
  }

  private static AnalysisPlan plan(RationalVector gains) {
    return AnalysisPlan.of(Quantity.PRICE_CURVE).pricing(Objective.maximize(gains));
  }

  @Property(seed = "1101", tries = 40)
  void theLossIsConvexAndWithinTheSharpness(
      @ForAll("bodies") Polytope body, @ForAll("norms") Norm norm, @ForAll long seed) {
    RationalVector gains = gains(body, seed);
    Answers answers = plan(gains).curve(4).run(body, norm);
    double lipschitz = Math.sqrt(gains.dot(gains).toDouble());
    Price price = answers.price().orElseThrow();
    double slack = 1e-7 * lipschitz * answers.sharpness().get(3).distance().upper();
    double rise = price.perUnit().value() * answers.priceCurve().get(0).delta();
    double before = 0;
    for (int k = 0; k < 4; k++) {
      double loss = answers.priceCurve().get(k).loss().value();
      assertThat(loss)
          .isLessThanOrEqualTo(lipschitz * answers.sharpness().get(k).distance().upper() + slack);
      assertThat(loss - before).isGreaterThanOrEqualTo(rise - 1e3 * slack);
      rise = loss - before;
      before = loss;
    }
    assertThat(price.shares().stream().mapToDouble(Price.Share::fraction).sum())
        .isCloseTo(gains.isZero() ? 0 : 1, within(1e-12));
    assertThat(answers.limits(Quantity.PRICE)).isEmpty();
    assertThat(answers.limits(Quantity.PRICE_CURVE)).isEmpty();
  }

  @Property(seed = "1102", tries = 40)
  void anotherSolverAgreesAtDegenerateOptima(
      @ForAll("degenerate") Polytope body, @ForAll("norms") Norm norm, @ForAll long seed) {
    RationalVector gains = gains(body, seed);
    SharpnessAnalysis analysis = SharpnessAnalysis.of(body, norm);
    double h = analysis.maxShrinkage().lower();
    Answers answers = plan(gains).at(h / 3, 0.9 * h).without(Quantity.SHARPNESS).run(analysis);
    double best = maximum(body, norm, gains, 0);
    Price price = answers.price().orElseThrow();
    assertThat(price.optimum().value()).isCloseTo(best, within(SOLVER_TOLERANCE));
    for (Price.Sample sample : answers.priceCurve()) {
      assertThat(sample.loss().value())
          .isCloseTo(best - maximum(body, norm, gains, sample.delta()), within(SOLVER_TOLERANCE));
    }
    double small = 1e-3 * h;
    assertThat(price.perUnit().value() * small)
        .isCloseTo(best - maximum(body, norm, gains, small), within(SOLVER_TOLERANCE));
    assertThat(answers.sharpness()).isEqualTo(List.of());
  }

  private static double maximum(Polytope body, Norm norm, RationalVector gains, double delta) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (double gain : gains.toDoubles()) {
      model.addVariable().weight(gain);
    }
    for (HalfSpace row : body.rows()) {
      double[] a = row.normal().toDoubles();
      Expression limit = model.addExpression();
      limit.upper(row.offset().toDouble() - delta * norm.dual().length(a));
      for (int k = 0; k < a.length; k++) {
        limit.set(k, a[k]);
      }
    }
    Optimisation.Result result = model.maximise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result.getValue();
  }
}
