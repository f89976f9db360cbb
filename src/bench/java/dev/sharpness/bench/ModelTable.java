package dev.sharpness.bench;

import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.sets.Polytope;
import java.nio.file.Path;
import java.util.List;

/** How wide the slope's enclosure stays in a default run, as the variables grow. */
final class ModelTable implements BenchmarkTable {
  private static final List<String> MODELS =
      List.of(
          "network-12",
          "mpc-di-N20",
          "network-30",
          "mpc-masses-N20",
          "network-60",
          "network-100",
          "network-200");

  @Override
  public void print() {
    Markdown.header("model", "variables", "rows", "lower end", "upper end", "ratio");
    MODELS.forEach(ModelTable::measure);
  }

  /** Returns the file of a model; a network's is written first. */
  private static Path file(String name) {
    if (!name.startsWith("network-")) {
      return PolytopeInstances.file(name);
    }
    Path file = Path.of("target", name + ".json");
    int generators = Integer.parseInt(name.substring("network-".length()));
    SetFiles.write(SetFile.of(Networks.dispatch(generators)), file);
    return file;
  }

  private static void measure(String name) {
    Path file = file(name);
    Polytope polytope = PolytopeInstances.read(file);
    String json =
        Processes.output("-Xmx1g", List.of("./sharpness", "analyze", file.toString(), "--json"));
    int start = json.indexOf("\"slope\"");
    String slope = json.substring(start, json.indexOf('}', start));
    double lower = Processes.number(slope, "\"lower\"");
    double upper = slope.contains("null") ? Double.NaN : Processes.number(slope, "\"upper\"");
    Markdown.row(
        name,
        Integer.toString(polytope.dimension()),
        Integer.toString(polytope.rows().size()),
        Markdown.digits(lower),
        Double.isNaN(upper) ? "none" : Markdown.digits(upper),
        Markdown.ratio(upper / lower));
  }
}
