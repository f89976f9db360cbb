package dev.sharpness.report;

import dev.sharpness.bandit.Forecast;
import dev.sharpness.regret.BoundKind;
import dev.sharpness.regret.CertifiedBound;
import dev.sharpness.regret.Prediction;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.ProblemConstants;
import dev.sharpness.regret.RegretBound;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code predict}. Its field names are API. */
public final class PredictionJson {
  private PredictionJson() {}

  /** Returns the fields of one problem's prediction, with the warnings about its file. */
  public static Map<String, @Nullable Object> of(PredictionResults results) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("problem", results.name());
    json.putAll(fields(results));
    json.put("warnings", results.warnings());
    return json;
  }

  /** Returns the fields that {@code simulate} shows too. */
  static Map<String, @Nullable Object> fields(PredictionResults results) {
    Prediction prediction = results.prediction();
    Problem problem = prediction.problem();
    ProblemConstants constants = prediction.constants();
    ForecastText words = new ForecastText(results);
    Map<String, @Nullable Object> json = Json.object();
    json.put("horizon", problem.horizon());
    json.put("learner", problem.learner().key());
    json.put("forecast", results.forecasts().own().map(own -> forecast(own, words)).orElse(null));
    json.put(
        "certifiedBound", prediction.certifiedBound().map(PredictionJson::certified).orElse(null));
    json.put("confidenceSet", problem.confidenceSet().key());
    json.put("L", constants.actionNorm());
    json.put("M", problem.reward().lipschitzConstant());
    json.put("initialRadius", constants.initialRadius());
    json.put("explorationCenter", constants.explorationCenter());
    json.put("explorationRadius", constants.explorationRadius());
    json.put("reachable", prediction.reachesSafetySet());
    json.put("maxShrinkage", prediction.maxShrinkage());
    json.put("diameter", prediction.diameter());
    json.put("gamma", results.gamma().orElse(null));
    json.put("beta", prediction.beta());
    json.put("lambdaMin", constants.lambdaMin());
    json.put("tDelta", prediction.tDelta());
    json.put("tH", prediction.tH());
    boolean countable = prediction.exploration() <= Problem.LONGEST_HORIZON;
    json.put("exploration", countable ? prediction.exploration() : null);
    json.put("shrinkage", countable ? prediction.shrinkage() : null);
    json.put("covered", prediction.isCovered());
    for (BoundKind kind : BoundKind.values()) {
      json.put(kind.key(), prediction.bound(kind).map(PredictionJson::bound).orElse(null));
    }
    json.put("coveredFrom", horizons(results.coveredFrom()));
    json.put("informativeFrom", horizons(results.informativeFrom()));
    json.put(
        "remarks",
        Stream.concat(PredictionText.remarks(results).stream(), words.remarks().stream()).toList());
    if (!prediction.knowsResponses()) {
      Stream.of("reachable", "maxShrinkage", "diameter", "tH", "shrinkage")
          .forEach(key -> json.put(key, null));
    }
    return json;
  }

  private static Map<String, @Nullable Object> forecast(Forecast forecast, ForecastText words) {
    Map<Integer, Double> shares = forecast.shares();
    Map<String, @Nullable Object> json = Json.object();
    json.put("total", forecast.total());
    json.put("afterExploration", forecast.afterExploration());
    json.put("rounds", forecast.exploration());
    json.put("mayStall", forecast.mayStall());
    json.put("marginCost", forecast.marginCost());
    json.put("rows", shares.keySet().stream().map(row -> row + 1).toList());
    json.put("rowNames", shares.keySet().stream().map(words::rowName).toList());
    json.put("shares", List.copyOf(shares.values()));
    return json;
  }

  private static Map<String, @Nullable Object> certified(CertifiedBound bound) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("total", bound.total());
    json.put("beta", bound.beta());
    return json;
  }

  private static Map<String, @Nullable Object> bound(RegretBound bound) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("rounds", bound.rounds());
    json.put("shrinkage", bound.shrinkage());
    json.put("exploration", bound.exploration());
    json.put("sharpness", bound.sharpness());
    json.put("estimation", bound.estimation());
    json.put("total", bound.total());
    json.put("dominant", bound.dominantTerm());
    json.put("trivial", bound.trivial());
    json.put("vacuous", bound.isVacuous());
    return json;
  }

  private static Map<String, @Nullable Object> horizons(Map<BoundKind, RegretBound> first) {
    Map<String, @Nullable Object> json = Json.object();
    for (BoundKind kind : Shortfalls.ADVISED) {
      json.put(
          kind.key(), Optional.ofNullable(first.get(kind)).map(PredictionJson::run).orElse(null));
    }
    return json;
  }

  private static Map<String, @Nullable Object> run(RegretBound bound) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("horizon", bound.horizon());
    json.put("rounds", bound.rounds());
    return json;
  }
}
