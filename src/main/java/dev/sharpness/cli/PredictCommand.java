package dev.sharpness.cli;

import dev.sharpness.regret.Prediction;
import dev.sharpness.report.PredictionJson;
import dev.sharpness.report.PredictionText;
import dev.sharpness.report.html.HtmlReports;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code sharpness predict}. */
@Command(
    name = "predict",
    description = "Check a bandit problem's assumptions and bound its regret, without running it.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  sharpness predict examples/feeder-pricing.yaml")
final class PredictCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin final ProblemArguments problems = new ProblemArguments();
  @Mixin final CommonOptions common = new CommonOptions();
  @Mixin final ReportOption report = new ReportOption();

  @Override
  public Integer call() {
    Terminal terminal = Terminal.of(spec);
    List<String> names = new ArrayList<>();
    List<Prediction> predictions = new ArrayList<>();
    List<Object> json = new ArrayList<>();
    List<HtmlReports.Predicted> figures = new ArrayList<>();
    for (ProblemArguments.Named named : problems.read(terminal)) {
      Prediction prediction = terminal.run(common.seconds, () -> named.predict(common.seconds));
      names.add(named.name());
      predictions.add(prediction);
      figures.add(
          new HtmlReports.Predicted(named.name(), prediction, PredictionText.remarks(prediction)));
      if (common.json) {
        json.add(PredictionJson.of(named.name(), prediction, named.warnings()));
      } else {
        terminal.print(
            (names.size() > 1 ? "\n" : "") + PredictionText.of(named.name(), prediction));
      }
    }
    if (common.json) {
      terminal.printJson(json);
    } else if (names.size() > 1) {
      terminal.print("\n" + PredictionText.comparison(names, predictions));
    }
    report.write(terminal, common.seconds, () -> HtmlReports.prediction(figures));
    return ExitStatus.DONE;
  }
}
