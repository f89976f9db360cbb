package dev.sharpness.report;

import dev.sharpness.bandit.Simulation;
import dev.sharpness.bandit.Trial;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON of {@code simulate}. Its field names are API, and no value depends on the threads. */
public final class SimulationJson {
  private SimulationJson() {}

  /** Returns the fields of one problem's simulation. */
  public static Map<String, @Nullable Object> of(SimulationResults results) {
    Simulation simulation = results.simulation();
    OptionalDouble ratio = simulation.finalRegretRatio();
    Map<String, @Nullable Object> json = Json.object();
    json.put("problem", results.name());
    json.put("learner", simulation.problem().learner().key());
    json.put("seed", simulation.seed());
    json.put("firstTrial", simulation.trials().get(0).index());
    json.put("trials", simulation.trials().size());
    json.put("horizon", simulation.problem().horizon());
    json.put("exploration", simulation.exploration());
    json.put("optimum", simulation.optimum());
    json.put("regret", simulation.regret());
    json.put("regretAfterExploration", simulation.regretAfterExploration());
    json.put("certificate", simulation.certificate());
    json.put("violations", simulation.violations());
    json.put("finalRegretRatio", ratio.isPresent() ? ratio.getAsDouble() : null);
    json.put("steps", simulation.steps());
    json.put("prediction", PredictionJson.fields(results.predicted()));
    json.put("perTrial", simulation.trials().stream().map(SimulationJson::trial).toList());
    json.put("remarks", SimulationText.remarks(results));
    json.put(
        "warnings",
        Stream.concat(results.predicted().warnings().stream(), results.warnings().stream())
            .toList());
    return json;
  }

  private static Map<String, @Nullable Object> trial(Trial trial) {
    Map<String, @Nullable Object> json = Json.object();
    json.put("index", trial.index());
    json.put("regret", trial.regret());
    json.put("regretAfterExploration", trial.regretAfterExploration());
    json.put("finalRegret", trial.finalRegret());
    json.put("certificate", trial.certificate());
    json.put("violations", trial.violations());
    return json;
  }
}
