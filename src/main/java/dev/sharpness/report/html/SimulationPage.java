package dev.sharpness.report.html;

import dev.sharpness.analysis.AnalysisPlan;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.bandit.Estimate;
import dev.sharpness.bandit.Simulation;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.regret.CertifiedBound;
import dev.sharpness.regret.RegretBound;
import dev.sharpness.report.SimulationResults;
import dev.sharpness.report.SimulationText;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.PreparedShape;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The report of {@code simulate}. */
final class SimulationPage {
  private static final List<String> COLUMNS =
      List.of(
          "Problem",
          "Trials",
          "Horizon T",
          "Exploration T′",
          "Regret",
          "Forecast",
          "Certificate",
          "After exploration",
          "Late over early regret",
          "Violations",
          "Best bound");

  private SimulationPage() {}

  static Page of(List<SimulationResults> problems) {
    Names names = new Names(problems.stream().map(SimulationResults::name).toList());
    Page page = new Page("Simulated regret", names);
    if (problems.size() > 1) {
      compare(page, problems, names);
    }
    for (SimulationResults problem : problems) {
      page.section(names.of(problem.predicted()));
      page.verdict(headline(problem.simulation()), explanation(problem));
      page.figures("the regret", () -> RegretCharts.of(problem));
      page.table(outcome(problem, names));
      if (!problem.isCertified() && PredictionPage.best(problem.prediction()).isPresent()) {
        page.table(PredictionPage.bounds(problem.prediction()));
      }
    }
    return page;
  }

  private static String headline(Simulation simulation) {
    return safety(simulation.violations())
        + ", and its mean regret over "
        + Prose.count(simulation.problem().horizon(), "round")
        + " was "
        + Prose.rounded(simulation.regret().mean())
        + ".";
  }

  private static String safety(long violations) {
    return violations == 0
        ? "The learner never left the safety set"
        : "The learner left the safety set in " + Prose.count(violations, "round");
  }

  private static List<String> explanation(SimulationResults problem) {
    Simulation simulation = problem.simulation();
    List<String> sentences = new ArrayList<>();
    if (!problem.isCertified()) {
      sentences.add(
          "Of that, "
              + Prose.rounded(simulation.regretAfterExploration().mean())
              + " came after the "
              + Prose.count(simulation.exploration(), "round")
              + " of exploration.");
    }
    Optional<Double> bound =
        problem.isCertified()
            ? problem.prediction().certifiedBound().map(CertifiedBound::total)
            : boundOf(problem).map(RegretBound::total);
    sentences.add(
        problem
                .predicted()
                .forecasts()
                .own()
                .map(f -> "The forecast, an estimate, was " + Prose.about(f.total()) + ". ")
                .orElse("")
            + "The learner’s mean certificate is "
            + Prose.rounded(simulation.certificate().mean(), RoundingMode.CEILING)
            + bound
                .map(
                    b ->
                        ", and the best bound for this run "
                            + Prose.rounded(b, RoundingMode.CEILING))
                .orElse("")
            + ".");
    sentences.addAll(SimulationText.allRemarks(problem));
    return sentences;
  }

  /** A bound for another T′ than the one that was run says nothing about the run. */
  private static Optional<RegretBound> boundOf(SimulationResults problem) {
    return PredictionPage.best(problem.prediction())
        .filter(bound -> bound.rounds() == problem.simulation().exploration());
  }

  private static void compare(Page page, List<SimulationResults> problems, Names names) {
    List<Simulation> simulations = problems.stream().map(SimulationResults::simulation).toList();
    Comparator<SimulationResults> byRegret =
        Comparator.comparingDouble(p -> p.simulation().regret().mean());
    page.verdict(
        safety(simulations.stream().mapToLong(Simulation::violations).sum()) + ".",
        List.of(
            "The mean regret runs from "
                + regretOf(Collections.min(problems, byRegret), names)
                + " to "
                + regretOf(Collections.max(problems, byRegret), names)
                + "."));
    page.figures(
        "the problems compared",
        () ->
            RegretCharts.comparing(problems.stream().map(p -> label(p, names)).toList(), problems));
    page.table(
        HtmlTable.comparison(
            "Side by side, with 95% intervals",
            COLUMNS, problems.stream().map(p -> summary(p, names)).toList()));
  }

  private static String regretOf(SimulationResults problem, Names names) {
    Simulation simulation = problem.simulation();
    String later = Prose.rounded(simulation.regretAfterExploration().mean());
    return Prose.rounded(simulation.regret().mean())
        + (simulation.exploration() == 0 ? "" : " (" + later + " after exploration)")
        + " for "
        + names.of(problem.predicted());
  }

  /** Returns the problem's name, with K if its safety set is a polytope that has one. */
  private static String label(SimulationResults problem, Names names) {
    return names.of(problem.predicted())
        + Budget.current()
            .atMost(TimePolicy.LEGEND_SECONDS)
            .attempt(() -> conditionOf(problem.simulation().problem().preparedSafety()))
            .flatMap(k -> k.filter(Enclosure::isFinished))
            .map(k -> " (K = " + Prose.rounded(k.value()) + ")")
            .orElse("");
  }

  private static Optional<Enclosure> conditionOf(PreparedShape safety) {
    return safety
        .asPolytope()
        .filter(Polytope::isBounded)
        .flatMap(body -> AnalysisPlan.of(Quantity.K).run(body, Norm.INFINITY).get(Quantity.K));
  }

  private static List<String> summary(SimulationResults problem, Names names) {
    Simulation simulation = problem.simulation();
    OptionalDouble ratio = simulation.finalRegretRatio();
    return List.of(
        names.of(problem.predicted()),
        Prose.count(simulation.trials().size()),
        Prose.count(simulation.problem().horizon()),
        Prose.count(simulation.exploration()),
        interval(simulation.regret()),
        PredictionPage.forecast(problem.predicted()),
        interval(simulation.certificate()),
        interval(simulation.regretAfterExploration()),
        ratio.isPresent() ? Prose.rounded(ratio.getAsDouble()) : Prose.NONE,
        Prose.count(simulation.violations()),
        problem.isCertified()
            ? PredictionPage.certified(problem.prediction())
            : PredictionPage.total(boundOf(problem)));
  }

  private static HtmlTable outcome(SimulationResults problem, Names names) {
    List<String> values = summary(problem, names);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 1; i < COLUMNS.size(); i++) {
      rows.add(List.of(COLUMNS.get(i), values.get(i)));
    }
    rows.add(List.of("Seed", String.valueOf(problem.simulation().seed())));
    return new HtmlTable("The trials, with 95% intervals", List.of("Quantity", "Value"), rows);
  }

  private static String interval(Estimate estimate) {
    return Prose.rounded(estimate.mean())
        + (Double.isFinite(estimate.upper())
            ? "\u00a0±\u00a0" + Prose.rough((estimate.upper() - estimate.lower()) / 2)
            : "");
  }
}
