package dev.sharpness.analysis;

import static dev.sharpness.analysis.Quantity.COVER;
import static dev.sharpness.analysis.Quantity.DIAMETER;
import static dev.sharpness.analysis.Quantity.FACETS;
import static dev.sharpness.analysis.Quantity.GAMMA;
import static dev.sharpness.analysis.Quantity.K;
import static dev.sharpness.analysis.Quantity.LINEAR;
import static dev.sharpness.analysis.Quantity.MAX_DELTA;
import static dev.sharpness.analysis.Quantity.MAX_SHRINKAGE;
import static dev.sharpness.analysis.Quantity.PAPER_SLOPE;
import static dev.sharpness.analysis.Quantity.POLYTOPE_SHARP;
import static dev.sharpness.analysis.Quantity.SHARPNESS;
import static dev.sharpness.analysis.Quantity.SLOPE;
import static dev.sharpness.analysis.Quantity.UNIT_K;
import static dev.sharpness.analysis.Quantity.VERTICES;
import static dev.sharpness.analysis.Quantity.WITNESS;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.polytope.VertexCensus;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * The steps of a plan, their order and their time. A new quantity is one more step.
 *
 * <p>Each step takes at most a part of the time that is left, so that none starves a later one.
 */
final class Schedule {

  /** Work that finds the quantities in {@code gives}, and that those in {@code serves} rest on. */
  private record Step(Runnable work, List<Quantity> gives, List<Quantity> serves) {
    Step serving(Quantity... later) {
      return new Step(work, gives, List.of(later));
    }
  }

  private final AnalysisPlan plan;
  private final SharpnessAnalysis analysis;
  private final Answers answers;

  private Schedule(AnalysisPlan plan, SharpnessAnalysis analysis) {
    this.plan = plan;
    this.analysis = analysis;
    answers = new Answers(plan, analysis);
  }

  /** Answers the plan within the thread's budget. */
  static Answers run(AnalysisPlan plan, SharpnessAnalysis analysis) {
    Schedule schedule = new Schedule(plan, analysis);
    List<Step> steps = schedule.steps().stream().filter(schedule::isNeeded).toList();
    for (int i = 0; i < steps.size(); i++) {
      // Most steps need far less than an even share, so each may take twice that.
      schedule.take(steps.get(i), 2.0 / (steps.size() - i + 1));
    }
    return schedule.answers;
  }

  private List<Step> steps() {
    Step ball = step(this::largestBall, MAX_SHRINKAGE).serving(SLOPE, SHARPNESS, MAX_DELTA);
    Step diameter = measure(DIAMETER, analysis::diameter).serving(GAMMA);
    Step slope = measure(SLOPE, analysis::slope);
    Step curve = step(this::curve, SHARPNESS);
    Step inverse = step(this::maxDelta, MAX_DELTA);
    Step verdicts = step(this::decide, GAMMA, POLYTOPE_SHARP, LINEAR, COVER, WITNESS);
    Polytope polytope =
        analysis.polytope().flatMap(own -> analysis.subject().body().asPolytope()).orElse(null);
    if (polytope == null) {
      // Γ bounds the slope from above, and the curve from below.
      return List.of(ball, diameter, verdicts, curve, inverse, slope);
    }
    Step vertices =
        step(() -> answers.vertices = VertexCensus.count(polytope), VERTICES)
            .serving(DIAMETER, SLOPE, SHARPNESS, MAX_DELTA, GAMMA);
    Step facets =
        step(
            () ->
                answers.facets = Budget.current().attempt(() -> polytope.irredundantRows().size()),
            FACETS);
    Step k = step(this::conditioning, K, UNIT_K, PAPER_SLOPE).serving(GAMMA, COVER);
    // The slope is the sharpness at the last Δ, which prunes the search at all the others. K, the
    // only quantity that may be hopeless at a small size, comes as late as it can.
    return List.of(ball, vertices, diameter, slope, curve, inverse, facets, k, verdicts);
  }

  private static Step step(Runnable work, Quantity... gives) {
    return new Step(work, List.of(gives), List.of());
  }

  private Step measure(Quantity quantity, Supplier<Enclosure> value) {
    return step(() -> answers.values.put(quantity, value.get()), quantity);
  }

  private boolean isNeeded(Step step) {
    return step.gives.stream().anyMatch(plan::asks) || step.serves.stream().anyMatch(plan::asks);
  }

  private void take(Step step, double share) {
    Budget budget = Budget.current().share(share).watched();
    budget.report(step.gives.get(0).toString(), Double.NaN);
    boolean aside =
        step.gives.stream().anyMatch(plan::asks)
            && step.gives.stream().filter(plan::asks).allMatch(answers::isAside);
    (aside ? budget.atMost(TimePolicy.ASIDE_SECONDS) : budget).run(step.work);
    step.gives.forEach(quantity -> answers.blame(quantity, budget.limitsReached()));
    step.serves.forEach(quantity -> answers.blame(quantity, budget.limitsReached()));
  }

  private void largestBall() {
    Enclosure radius = analysis.maxShrinkage();
    answers.values.put(MAX_SHRINKAGE, radius);
    answers.center = radius.lower() > 0 ? Optional.of(analysis.center()) : Optional.empty();
  }

  private void curve() {
    Enclosure radius = answers.get(MAX_SHRINKAGE).orElseThrow();
    DoubleStream listed = plan.deltas().stream().mapToDouble(Double::doubleValue);
    answers.sharpness =
        analysis.atEach(
            DoubleStream.concat(listed, CurveSchedule.grid(radius, plan.curvePoints())).toArray());
  }

  private void maxDelta() {
    plan.allowedLoss().ifPresent(loss -> answers.values.put(MAX_DELTA, analysis.maxDelta(loss)));
  }

  private void conditioning() {
    answers.put(K, analysis.k().orElseThrow());
    answers.put(UNIT_K, analysis.unitK().orElseThrow());
    analysis.paperSlope().ifPresent(bound -> answers.values.put(PAPER_SLOPE, bound));
  }

  private void decide() {
    answers.verdicts = VerdictResults.of(Verdicts.of(analysis), plan.asks(COVER), plan.asks(GAMMA));
    answers.verdicts.gamma().ifPresent(gamma -> answers.values.put(GAMMA, gamma));
  }
}
