package dev.sharpness.cli;

import dev.sharpness.io.SetFile;
import dev.sharpness.report.AnalysisRequest;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.Field;
import dev.sharpness.sets.OutsideTheoryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

  private final List<TimeLimit> limits = new ArrayList<>();

  /**
   * Reads every set, then analyses each within the time limit, and prints the warnings.
   *
   * @param unshown fields that the command needs, even where --only leaves them out
   */
  List<AnalysisResults> run(
      Terminal terminal, Set<Field> usual, Set<Field> asides, Field... unshown) {
    AnalysisRequest request = questions.request(usual, asides);
    Field[] needed =
        Stream.concat(
                Stream.of(unshown),
                report.file == null ? Stream.empty() : Stream.of(Field.MAX_SHRINKAGE))
            .toArray(Field[]::new);
    List<SetFile> files = new ArrayList<>();
    for (String argument : sets) {
      TimeLimit limit = new TimeLimit(terminal, common.seconds);
      limits.add(limit);
      files.add(limit.read(argument, () -> input.read(argument)));
    }
    List<AnalysisResults> all = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      String name = TimeLimit.nameOf(sets.get(i));
      String prefix = files.size() > 1 ? name + ": " : "";
      SetFile file = files.get(i);
      try {
        all.add(
            limits
                .get(i)
                .run(
                    report.shareOfResults(),
                    () -> AnalysisResults.of(name, file, request, needed)));
      } catch (OutsideTheoryException refusal) {
        file.warnings().forEach(terminal::warn);
        throw new OutsideTheoryException(
            refusal.reason(), prefix + refusal.named(file.variables()).getMessage());
      }
      all.get(i).warnings().forEach(warning -> terminal.warn(prefix + warning));
    }
    return all;
  }

  /** Writes the report, if one was asked for, in the time that {@link #run} has left. */
  void writeReport(Terminal terminal, Supplier<String> page) {
    report.write(terminal, limits, page);
  }
}
