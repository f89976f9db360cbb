package dev.sharpness.cli;

import dev.sharpness.regret.Prediction;
import dev.sharpness.report.PredictionJson;
import dev.sharpness.report.PredictionResults;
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
    List<ProblemArguments.Named> all = problems.read(terminal, common.seconds);
    for (ProblemArguments.Named named : all) {
      PredictionResults results = named.predict(report.shareOfResults());
      names.add(named.name());
      predictions.add(results.prediction());
      figures.add(
          new HtmlReports.Predicted(
              named.name(), results.prediction(), PredictionText.remarks(results)));
      if (common.json) {
        json.add(PredictionJson.of(named.name(), results, named.warnings()));
      } else {
        terminal.print((names.size() > 1 ? "\n" : "") + PredictionText.of(named.name(), results));
      }
    }
    if (common.json) {
      terminal.printJson(json);
    } else if (names.size() > 1) {
      terminal.print("\n" + PredictionText.comparison(names, predictions));
    }
    report.write(
        terminal,
        all.stream().map(ProblemArguments.Named::limit).toList(),
        () -> HtmlReports.prediction(figures));
    return ExitStatus.DONE;
  }
}
