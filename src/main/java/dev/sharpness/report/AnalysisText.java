package dev.sharpness.report;

import dev.sharpness.analysis.Price;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.VolumeShare;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The text of {@code analyze}: one screen, in words. */
public final class AnalysisText {
  private final AnalysisResults results;
  private final SharpnessAnalysis analysis;
  private final StringBuilder text = new StringBuilder();

  private AnalysisText(AnalysisResults results) {
    this.results = results;
    analysis = results.analysis();
  }

  /** Returns the report, ending in a line break. */
  public static String of(AnalysisResults results) {
    AnalysisText report = new AnalysisText(results);
    report.text.append(heading(results)).append('\n');
    report.shrinking();
    report.conditioning();
    report.worstPoint();
    report.text.append(PriceReport.text(results));
    report.curves();
    return report.text.toString();
  }

  /** Returns the lines that say what the set is, and how it was read. */
  public static String heading(AnalysisResults results) {
    SharpnessAnalysis analysis = results.analysis();
    int m = analysis.affineDimension();
    List<String> counts = new ArrayList<>();
    results.answers().facets().ifPresent(count -> counts.add(count + " facets"));
    BigInteger vertices = results.vertices().orElse(null);
    if (vertices != null) {
      counts.add(
          (vertices.bitLength() < Long.SIZE
                  ? vertices.toString()
                  : Numerals.of(Rational.of(vertices)))
              + " vertices");
    }
    return Text.paragraph(
            results.name()
                + (analysis.polytope().isPresent() ? ": a polytope in " : ": a set in ")
                + (m == 1 ? "1 dimension" : m + " dimensions")
                + (results.isFlat() ? " (of " + analysis.shape().dimension() + " variables)" : "")
                + (counts.isEmpty() ? "" : " with " + String.join(" and ", counts))
                + ", shrunk "
                + results.errors())
        + (results.file().description().isEmpty()
            ? ""
            : Text.paragraph("Read as " + results.file().description()));
  }

  /** Returns one table of the main quantities of several sets. */
  public static String comparison(List<AnalysisResults> all) {
    List<Quantity> columns =
        Stream.of(
                Quantity.MAX_SHRINKAGE,
                Quantity.DIAMETER,
                Quantity.SLOPE,
                Quantity.K,
                Quantity.GAMMA,
                Quantity.VOLUME,
                Quantity.PRICE)
            .filter(which -> all.stream().anyMatch(results -> results.quantity(which) != null))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("set"), columns.stream().map(Quantity::toString)).toList());
    for (AnalysisResults results : all) {
      Stream<String> cells =
          columns.stream()
              .map(
                  which ->
                      Optional.ofNullable(results.quantity(which)).map(Text::quantity).orElse("-"));
      rows.add(Stream.concat(Stream.of(results.name()), cells).toList());
    }
    return "Side by side\n" + Text.table(rows);
  }

  private void shrinking() {
    line(
        Quantity.MAX_SHRINKAGE,
        "Maximum shrinkage H",
        results.answers().center().map(center -> ", around " + point(center)).orElse(""));
    line(Quantity.DIAMETER, "Diameter", "");
    line(
        Quantity.VOLUME,
        "Volume",
        analysis.affineDimension() < analysis.shape().dimension()
            ? ", within the affine hull"
            : "");
    Enclosure slope = results.quantity(Quantity.SLOPE);
    if (slope != null && results.hasInfiniteSlope()) {
      text.append(
          Text.field("Tight slope", "infinite: no bound of the form c·Δ holds for the loss"));
    } else if (slope != null) {
      String meaning =
          Double.isInfinite(slope.upper())
              ? ": no bound of the form c·Δ on the loss was found"
              : ": shrinking by Δ loses at most "
                  + Numerals.of(
                      slope.upper(),
                      slope.isFinished() ? RoundingMode.HALF_EVEN : RoundingMode.CEILING)
                  + "·Δ";
      line(Quantity.SLOPE, "Tight slope", meaning);
    }
    results
        .answers()
        .plan()
        .allowedLoss()
        .ifPresent(
            loss ->
                line(
                    Quantity.MAX_DELTA,
                    "Largest Δ",
                    " for a loss of at most " + Numerals.of(loss)));
  }

  private void conditioning() {
    Enclosure slope = results.quantity(Quantity.SLOPE);
    Enclosure bound = results.quantity(Quantity.PAPER_SLOPE);
    line(
        Quantity.PAPER_SLOPE,
        "Paper's slope √m·C·K",
        bound == null ? "" : Text.excess(bound, slope));
    line(Quantity.K, "K", rows(", from ", results.answers().rows(Quantity.K)));
    line(
        Quantity.UNIT_K,
        "K for unit rows",
        rows(", from ", results.answers().rows(Quantity.UNIT_K)));
    text.append(VerdictReport.summary(results));
  }

  private void line(Quantity which, String label, String rest) {
    Enclosure quantity = results.quantity(which);
    if (quantity != null) {
      text.append(Text.field(label, Text.quantity(quantity) + rest));
    }
  }

  /** The sharpness, the price's curve and the volume's share their Δs. */
  private void curves() {
    List<Sharpness> sharpness = results.sharpness();
    List<Price.Sample> prices = results.answers().priceCurve();
    List<VolumeShare> shares = results.answers().volumeCurve();
    List<List<String>> table = new ArrayList<>();
    addColumn(
        table,
        () -> "loses Sharp(Δ)",
        sharpness,
        Sharpness::delta,
        point -> Text.quantity(point.distance()));
    addColumn(
        table,
        () -> PriceReport.lossLabel(results),
        prices,
        Price.Sample::delta,
        point -> Text.quantity(point.loss()));
    addColumn(
        table,
        () -> "leaves of the volume",
        shares,
        VolumeShare::delta,
        point -> percent(point.share()));
    if (!table.isEmpty()) {
      text.append('\n').append(Text.table(table));
    }
  }

  /** Adds a column for a curve that has points, and before the first one that of the Δs. */
  private static <T> void addColumn(
      List<List<String>> table,
      Supplier<String> label,
      List<T> points,
      Function<T, Double> delta,
      Function<T, String> cell) {
    if (points.isEmpty()) {
      return;
    }
    if (table.isEmpty()) {
      table.add(new ArrayList<>(List.of("shrunk by Δ")));
      points.forEach(point -> table.add(new ArrayList<>(List.of(Numerals.of(delta.apply(point))))));
    }
    table.get(0).add(label.get());
    for (int i = 0; i < points.size(); i++) {
      table.get(i + 1).add(cell.apply(points.get(i)));
    }
  }

  /** Returns a share to a tenth of a percent, or both its ends if they are further apart. */
  private static String percent(Enclosure share) {
    double perMille = 1000;
    return (share.upper() - share.lower()) * perMille <= 1
        ? Math.round(share.value() * perMille) / 10.0 + "%"
        : "between "
            + Math.floor(share.lower() * perMille) / 10
            + "% and "
            + Math.ceil(share.upper() * perMille) / 10
            + "%";
  }

  private void worstPoint() {
    results.sharpness().stream()
        .filter(results.answers()::hasPoints)
        .max(Comparator.comparingDouble(Sharpness::delta))
        .ifPresent(this::worstPoint);
  }

  private void worstPoint(Sharpness last) {
    String label = analysis.polytope().isPresent() ? "Worst corner" : "Worst point";
    text.append(
        Text.field(
            label,
            point(last.from())
                + (last.rows().isEmpty() ? "" : rows(", on ", last.rows()))
                + "; at Δ = "
                + Numerals.of(last.delta())
                + " the nearest point left is "
                + point(last.to())));
  }

  private String point(RationalVector point) {
    return Text.point(point, results.variables(), results.provedRadius());
  }

  private String rows(String lead, List<Integer> rows) {
    Optional<Polytope> polytope = analysis.polytope();
    if (polytope.isEmpty() || rows.isEmpty()) {
      return "";
    }
    Polytope body = polytope.get();
    if (rows.stream().anyMatch(row -> !body.rows().get(row).name().isEmpty())) {
      return lead + Numerals.list(rows.stream().map(body::rowName).toList());
    }
    String kind = (body.isHull() ? "facet" : "row") + (rows.size() == 1 ? " " : "s ");
    return lead + kind + Numerals.list(rows.stream().map(row -> String.valueOf(row + 1)).toList());
  }
}
