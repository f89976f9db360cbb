package dev.sharpness.report;

import dev.sharpness.bandit.Estimate;
import dev.sharpness.bandit.Simulation;
import dev.sharpness.bandit.StepCounts;
import dev.sharpness.bandit.Trial;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code simulate}. Its field names are API, and no value depends on the threads. */
public final class SimulationJson {
  private SimulationJson() {}

  /** Returns the fields of one problem's simulation. */
  public static Map<String, @Nullable Object> of(
      String name, Simulation simulation, PredictionResults prediction, List<String> warnings) {
    OptionalDouble ratio = simulation.finalRegretRatio();
    Map<String, @Nullable Object> json = Json.object();
    json.put("problem", name);
    json.put("seed", simulation.seed());
    json.put("firstTrial", simulation.trials().get(0).index());
    json.put("trials", simulation.trials().size());
    json.put("horizon", simulation.problem().horizon());
    json.put("exploration", simulation.exploration());
    json.put("optimum", simulation.optimum());
    json.put("regret", estimate(simulation.regret()));
    json.put("regretAfterExploration", estimate(simulation.regretAfterExploration()));
    json.put("violations", simulation.violations());
    json.put("finalRegretRatio", ratio.isPresent() ? ratio.getAsDouble() : null);
    json.put("steps", steps(simulation.steps()));
    json.put("prediction", PredictionJson.fields(prediction));
    json.put("perTrial", simulation.trials().stream().map(SimulationJson::trial).toList());
    json.put("remarks", SimulationText.remarks(simulation, prediction.prediction()));
    json.put("warnings", warnings);
    return json;
  }

  private static Map<String, @Nullable Object> estimate(Estimate estimate) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("mean", estimate.mean());
    json.put("lower", estimate.lower());
    json.put("upper", estimate.upper());
    return json;
  }

  private static Map<String, @Nullable Object> steps(StepCounts steps) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("exact", steps.exact());
    json.put("withGap", steps.withGap());
    json.put("local", steps.local());
    json.put("fallbacks", steps.fallbacks());
    json.put("largestGap", steps.largestGap());
    json.put("totalGap", steps.totalGap());
    return json;
  }

  private static Map<String, @Nullable Object> trial(Trial trial) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("index", trial.index());
    json.put("regret", trial.regret());
    json.put("regretAfterExploration", trial.regretAfterExploration());
    json.put("finalRegret", trial.finalRegret());
    json.put("violations", trial.violations());
    return json;
  }
}
