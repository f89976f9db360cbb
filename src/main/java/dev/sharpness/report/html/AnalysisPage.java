package dev.sharpness.report.html;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.report.AnalysisResults;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The report of {@code analyze}. */
final class AnalysisPage {
  private AnalysisPage() {}

  static Page of(List<AnalysisResults> sets) {
    Page page = Page.about("Sharpness", sets.stream().map(AnalysisResults::name).toList());
    Map<AnalysisResults, SharpnessCurve> curves = new HashMap<>();
    Function<AnalysisResults, SharpnessCurve> curve =
        set -> curves.computeIfAbsent(set, SharpnessCurve::of);
    if (sets.size() > 1) {
      page.verdict(
          SetWords.ranking(sets),
          sets.stream().map(set -> set.name() + ": " + SetWords.cost(set)).toList());
      page.table(SetTables.comparison(sets));
      page.figures(() -> List.of(SharpnessCharts.comparing(sets, inTurn(sets, curve))));
    }
    for (AnalysisResults set : sets) {
      page.section(set.name());
      page.verdict(SetWords.cost(set), SetWords.details(set));
      set.warnings().forEach(page::warning);
      page.figures(
          () ->
              List.of(
                  ShrinkingPicture.of(
                      set, Budget.current().share(0.6).call(() -> curve.apply(set)))),
          () -> SharpnessCharts.of(set, curve.apply(set)));
      page.table(SetTables.quantities(set));
      if (!set.sharpness().isEmpty()) {
        page.table(SetTables.losses(set));
      }
    }
    return page;
  }

  /** Gives each set its share of the time. */
  private static List<SharpnessCurve> inTurn(
      List<AnalysisResults> sets, Function<AnalysisResults, SharpnessCurve> curve) {
    List<SharpnessCurve> curves = new ArrayList<>();
    for (AnalysisResults set : sets) {
      curves.add(
          Budget.current().share(1.0 / (sets.size() - curves.size())).call(() -> curve.apply(set)));
    }
    return curves;
  }
}
