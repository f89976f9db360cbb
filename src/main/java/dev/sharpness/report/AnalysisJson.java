package dev.sharpness.report;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.sets.Polytope;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code analyze} and {@code check}. A field that was not asked for is null. */
public final class AnalysisJson {
  private AnalysisJson() {}

  /** Returns the fields, for {@link Json#write}. */
  public static Map<String, @Nullable Object> of(AnalysisResults results) {
    SharpnessAnalysis analysis = results.analysis();
    Map<String, @Nullable Object> json = Json.object();
    json.put("name", results.name());
    json.put("readAs", results.readAs());
    json.put("dimension", analysis.shape().dimension());
    json.put("variables", results.variables().isEmpty() ? null : results.variables());
    json.put("norm", analysis.norm().toString());
    json.put("facets", results.facets());
    json.put("vertices", results.vertices());
    for (Field field :
        List.of(
            Field.MAX_SHRINKAGE,
            Field.DIAMETER,
            Field.SLOPE,
            Field.PAPER_SLOPE,
            Field.K,
            Field.UNIT_K,
            Field.MAX_DELTA)) {
      json.put(field.toString(), quantity(results, field));
    }
    json.put(
        "sharpness",
        results.request().wants(Field.SHARPNESS)
            ? results.sharpness().stream().map(point -> sharpness(results, point)).toList()
            : null);
    json.putAll(VerdictReport.json(results.verdicts(), results.request()));
    json.put("warnings", results.warnings());
    return json;
  }

  private static @Nullable Object quantity(AnalysisResults results, Field field) {
    Enclosure quantity = results.quantity(field);
    if (quantity == null) {
      return null;
    }
    SharpnessAnalysis analysis = results.analysis();
    Map<String, @Nullable Object> json = Json.quantity(quantity);
    switch (field) {
      case MAX_SHRINKAGE -> json.put("center", results.center().orElse(null));
      case K, UNIT_K -> putRows(json, analysis, results.basis(field));
      default -> {}
    }
    return json;
  }

  private static Object sharpness(AnalysisResults results, Sharpness point) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("delta", point.delta());
    json.putAll(Json.quantity(point.distance()));
    json.put("from", results.hasPoints(point) ? point.from() : null);
    json.put("to", results.hasPoints(point) ? point.to() : null);
    putRows(json, results.analysis(), point.rows());
    return json;
  }

  private static void putRows(
      Map<String, @Nullable Object> json, SharpnessAnalysis analysis, List<Integer> rows) {
    Optional<Polytope> polytope = analysis.polytope();
    if (polytope.isPresent()) {
      json.put("rows", rows.stream().map(row -> row + 1).toList());
      json.put("rowNames", rows.stream().map(polytope.get()::rowName).toList());
    }
  }
}
