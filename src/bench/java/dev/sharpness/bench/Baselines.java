package dev.sharpness.bench;

import dev.sharpness.sets.HalfSpace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The peers' own timings, in seconds and without their start-up; NaN where a peer is missing. */
final class Baselines {
  private final String script;

  Baselines(String script) {
    this.script = script;
  }

  double scipy(String job, Path file, String... more) {
    if (script.isEmpty()) {
      return Double.NaN;
    }
    List<String> command = new ArrayList<>();
    command.addAll(
        List.of(
            System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
            script,
            job,
            file.toString()));
    command.addAll(List.of(more));
    return Processes.number(Processes.output("", command), "\"seconds\"");
  }

  /** The instances hold the origin, which qhalf needs to be told. */
  double qhalf(String instance) throws IOException {
    List<HalfSpace> rows = PolytopeInstances.rows(instance);
    StringBuilder text = new StringBuilder(rows.get(0).dimension() + 1 + "\n" + rows.size() + "\n");
    for (HalfSpace row : rows) {
      Arrays.stream(row.normal().toDoubles()).forEach(entry -> text.append(entry).append(' '));
      text.append(-row.offset().toDouble()).append('\n');
    }
    Path input = Files.writeString(Path.of("target", instance + ".qhull"), text);
    List<String> command = List.of("qhalf", "H0", "s", "TI", input.toString());
    try {
      return Processes.median(
          () -> Processes.number(Processes.output("", command), "CPU seconds to compute hull"));
    } catch (UncheckedIOException notInstalled) {
      return Double.NaN;
    }
  }
}
