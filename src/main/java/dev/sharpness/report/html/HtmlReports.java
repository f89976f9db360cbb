package dev.sharpness.report.html;

import dev.sharpness.bandit.Simulation;
import dev.sharpness.regret.Prediction;
import dev.sharpness.report.AnalysisResults;
import java.util.List;

/**
 * The reports of the four commands, each the text of one HTML file. Several results are compared in
 * one table and one chart before each gets a section of its own.
 *
 * <p>Figures are drawn in what is left of the thread's budget, or in a few seconds if that is
 * spent. One that cannot be drawn is left out, and the page says why.
 */
public final class HtmlReports {

  /**
   * A problem's prediction.
   *
   * @param name what to call the problem
   * @param remarks sentences that go with the verdict
   */
  public record Predicted(String name, Prediction prediction, List<String> remarks) {}

  /**
   * A problem's trials, and its prediction.
   *
   * @param name what to call the problem
   * @param remarks sentences that go with the verdict
   */
  public record Simulated(
      String name, Simulation simulation, Prediction prediction, List<String> remarks) {}

  private HtmlReports() {}

  /** Returns the report of {@code analyze} on one or more sets. */
  public static String analysis(List<AnalysisResults> sets) {
    return SetsPage.ofAnalysis(sets).toHtml();
  }

  /** Returns the report of {@code check} on one or more sets. */
  public static String check(List<AnalysisResults> sets) {
    return SetsPage.ofCheck(sets).toHtml();
  }

  /** Returns the report of {@code predict} on one or more problems. */
  public static String prediction(List<Predicted> problems) {
    Names names = new Names(problems.stream().map(Predicted::name).toList());
    return PredictionPage.of(
            problems.stream()
                .map(p -> new Predicted(names.of(p.name()), p.prediction(), p.remarks()))
                .toList())
        .toHtml();
  }

  /** Returns the report of {@code simulate} on one or more problems. */
  public static String simulation(List<Simulated> problems) {
    Names names = new Names(problems.stream().map(Simulated::name).toList());
    return SimulationPage.of(
            problems.stream()
                .map(
                    p ->
                        new Simulated(
                            names.of(p.name()), p.simulation(), p.prediction(), p.remarks()))
                .toList())
        .toHtml();
  }
}
