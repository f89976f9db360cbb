package dev.sharpness.report.html;

import dev.sharpness.analysis.AnalysisPlan;
import dev.sharpness.analysis.Price;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.PriceReport;
import dev.sharpness.report.Text;
import dev.sharpness.report.html.Chart.Axis;
import dev.sharpness.report.html.Chart.Scale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The price of a margin on a page: its curve, and the constraints that cause it. */
final class PriceSection {
  /** So many points show the kinks of the curve. */
  private static final int POINTS = 20;

  private static final int LISTED = 25;

  private PriceSection() {}

  /** Adds the section, if the set has a price to show. */
  static void add(Page page, AnalysisResults set) {
    Price price = PriceReport.price(set).orElse(null);
    if (price != null) {
      page.verdict("The price of a margin is " + PriceReport.meaning(price) + ".", List.of());
      page.figures("the price curve", () -> List.of(chart(set, price)));
    }
    if (price != null && !price.shares().isEmpty()) {
      page.table(
          new HtmlTable(
              "The constraints that cause the price",
              List.of("Constraint", "Share", "For each unit of Δ"),
              PriceReport.shares(set, price, LISTED)));
    }
    if (!set.answers().priceCurve().isEmpty()) {
      page.table(
          new HtmlTable(
              "What a margin costs in the objective",
              List.of("Δ", PriceReport.lossLabel(set)),
              set.answers().priceCurve().stream()
                  .map(p -> List.of(Numerals.of(p.delta()), Text.quantity(p.loss())))
                  .toList()));
    }
  }

  private static Chart chart(AnalysisResults set, Price price) {
    AnalysisPlan finer =
        AnalysisPlan.of(Quantity.PRICE_CURVE)
            .pricing(price.objective())
            .curve(POINTS)
            .without(Quantity.SHARPNESS);
    List<Price.Sample> samples = new ArrayList<>(set.answers().priceCurve());
    samples.addAll(
        Budget.current()
            .atMost(TimePolicy.CHART_SECONDS)
            .call(() -> finer.run(set.analysis()).priceCurve()));
    samples.sort(Comparator.comparingDouble(Price.Sample::delta));
    List<double[]> curve = new ArrayList<>();
    curve.add(new double[] {0, 0});
    samples.stream()
        .filter(sample -> sample.loss().isFinished())
        .forEach(sample -> curve.add(new double[] {sample.delta(), sample.loss().value()}));
    double slope = price.perUnit().value();
    List<double[]> tangent =
        samples.stream().map(p -> new double[] {p.delta(), slope * p.delta()}).toList();
    return new Chart(
        "The price curve",
        "How much worse the best value is when every constraint keeps a margin Δ. The marked points"
            + " are computed. The curve is convex, so between them it is at most the line.",
        SharpnessCharts.deltaAxis(set),
        new Axis(PriceReport.lossLabel(set), Scale.LINEAR),
        List.of(
            Series.line("The loss π(Δ)", 0, Series.Stroke.SOLID, curve).withMarkers(),
            Series.line(
                "Price: " + Prose.rounded(slope) + "·Δ",
                Series.NEUTRAL,
                Series.Stroke.DOTTED,
                tangent)));
  }
}
