package dev.sharpness.report;

import dev.sharpness.bandit.Simulation;
import dev.sharpness.regret.LearnerKind;
import dev.sharpness.regret.Prediction;
import java.util.List;

/**
 * A problem's trials, beside its prediction.
 *
 * @param warnings what the user should know of the trials; those about the file are the
 *     prediction's
 */
public record SimulationResults(
    PredictionResults predicted, Simulation simulation, List<String> warnings) {
  public String name() {
    return predicted.name();
  }

  public Prediction prediction() {
    return predicted.prediction();
  }

  public boolean isCertified() {
    return simulation.problem().learner() == LearnerKind.CERTIFIED;
  }
}
