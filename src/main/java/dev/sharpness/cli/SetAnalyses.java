package dev.sharpness.cli;

import dev.sharpness.io.SetFile;
import dev.sharpness.report.AnalysisRequest;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.Field;
import dev.sharpness.sets.OutsideTheoryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What {@code analyze} and {@code check} share: the sets, the options, and the work. */
final class SetAnalyses {
  @Parameters(
      arity = "1..*",
      paramLabel = "SET",
      description = "A set file, or - for standard input. Several are compared.")
  List<String> sets = new ArrayList<>();

  @Mixin final AnalysisOptions questions = new AnalysisOptions();
  @Mixin final CommonOptions common = new CommonOptions();
  @Mixin final ReportOption report = new ReportOption();
  @Mixin final InputOptions input = new InputOptions();

  /** Reads every set, then analyses each within the time limit, and prints the warnings. */
  List<AnalysisResults> run(Terminal terminal, Set<Field> usual, Set<Field> asides) {
    AnalysisRequest request = questions.request(usual, asides);
    List<SetFile> files = sets.stream().map(input::read).toList();
    List<AnalysisResults> all = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      String name = sets.get(i).equals("-") ? "standard input" : sets.get(i);
      String prefix = files.size() > 1 ? name + ": " : "";
      SetFile file = files.get(i);
      try {
        all.add(terminal.run(common.seconds, () -> AnalysisResults.of(name, file, request)));
      } catch (OutsideTheoryException refusal) {
        file.warnings().forEach(terminal::warn);
        throw new OutsideTheoryException(refusal.reason(), prefix + refusal.getMessage());
      }
      all.get(i).warnings().forEach(warning -> terminal.warn(prefix + warning));
    }
    return all;
  }
}
