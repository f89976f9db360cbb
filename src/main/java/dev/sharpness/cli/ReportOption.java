package dev.sharpness.cli;

import dev.sharpness.io.internal.WholeFiles;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that can draw their results. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a report with figures, as one file that works offline.")
  @Nullable Path file;

  /** Draws and writes the page, if a report was asked for. */
  void write(Terminal terminal, double seconds, Supplier<String> page) {
    if (file != null) {
      WholeFiles.write(file, terminal.run(seconds, page));
    }
  }
}
