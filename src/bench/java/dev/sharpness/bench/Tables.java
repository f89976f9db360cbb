package dev.sharpness.bench;

import dev.sharpness.sets.Polytope;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the JMH benchmarks, the whole processes and the peers, and prints Markdown tables. */
public final class Tables {
  private static final int TRIALS = 200;
  private static final int[] HEAPS_MB = {16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512};

  private final Baselines baselines;

  /** Seconds for each JMH benchmark, by its class, method and parameters. */
  private final Map<String, Double> warm = new LinkedHashMap<>();

  private Tables(String baseline) {
    baselines = new Baselines(baseline);
  }

  /** Takes the baseline script and a pattern of benchmarks; either may be empty. */
  public static void main(String[] arguments) throws IOException, RunnerException {
    Tables tables = new Tables(arguments[0]);
    tables.runJmh(arguments[1].isEmpty() ? "Benchmark" : arguments[1]);
    if (arguments[1].isEmpty()) {
      tables.besidePeers();
      tables.growth();
    }
    tables.families();
  }

  /** Prints the rest, a row for each family of instances: those that differ in their last word. */
  private void families() {
    Map<String, StringJoiner> rows = new LinkedHashMap<>();
    warm.forEach(
        (name, seconds) -> {
          int cut = Math.max(name.lastIndexOf(' '), name.lastIndexOf(':'));
          rows.computeIfAbsent(
                  name.substring(0, Math.max(0, cut)), family -> new StringJoiner(", "))
              .add(name.substring(cut + 1) + ": " + time(seconds));
        });
    header("benchmark", "warm");
    rows.forEach((family, times) -> row(family, times.toString()));
  }

  private void runJmh(String pattern) throws RunnerException {
    System.err.println("Running JMH; its log is target/jmh.log");
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(pattern)
                    .shouldFailOnError(true)
                    .output("target/jmh.log")
                    .build())
            .run()) {
      StringJoiner name = new StringJoiner(" ");
      name.add(
          result
              .getParams()
              .getBenchmark()
              .replace("dev.sharpness.bench.", "")
              .replace("Benchmark", ""));
      result.getParams().getParamsKeys().forEach(key -> name.add(result.getParams().getParam(key)));
      warm.put(name.toString(), result.getPrimaryResult().getScore() / 1000);
    }
  }

  private void besidePeers() throws IOException {
    header("work", "peer", "warm", "ratio", "whole process", "ratio");
    for (String name : List.of("curve-6x200", "curve-8x60")) {
      Path file = PolytopeInstances.file(name);
      double process =
          Processes.seconds("./sharpness analyze " + file + " --curve 20 --only sharpness");
      compare(
          "20-point curve, " + name,
          "SciPy",
          baselines.scipy("curve", file, "20"),
          "Curve.curve " + name,
          process);
      compare(
          "vertices, " + name,
          "Qhull",
          baselines.qhalf(name),
          "Curve.vertices " + name,
          Double.NaN);
    }
    for (String name : List.of("K-6x48", "K-8x30")) {
      Path file = PolytopeInstances.file(name);
      double process = Processes.seconds("./sharpness analyze " + file + " --only K");
      compare("K, " + name, "NumPy", baselines.scipy("K", file), "Condition.k " + name, process);
    }
    Path problem = Path.of("src", "bench", "instances", "paper-b1.json");
    double trial = Processes.median(() -> baselines.scipy("bandit", problem));
    compare("one trial of the paper's problem", "SciPy", trial, "Learner.paperTrial", Double.NaN);
    double study =
        Processes.seconds("./sharpness simulate " + problem + " --seed 1 --trials " + TRIALS);
    compare(TRIALS + " trials", "SciPy", TRIALS * trial, "", study);
    double hello = Processes.seconds("java -cp target/test-classes " + Hello.class.getName());
    compare(
        "a triangle",
        "hello-world",
        hello,
        "",
        Processes.seconds("./sharpness analyze examples/triangle.json"));
  }

  private void compare(String work, String peer, double theirs, String benchmark, double process) {
    double ours = benchmark.isEmpty() ? Double.NaN : warm.remove(benchmark);
    row(
        work,
        peer + " " + time(theirs),
        time(ours),
        ratio(theirs / ours),
        time(process),
        ratio(theirs / process));
  }

  private void growth() {
    header("instance", "vertices", "finding them", "20-point curve", "least heap");
    for (String name : List.of("tangent-8x48", "tangent-8x142")) {
      String command =
          "./sharpness analyze " + PolytopeInstances.file(name) + " --curve 20 --only sharpness";
      OptionalInt heap =
          Arrays.stream(HEAPS_MB).filter(size -> finishes(command, size)).findFirst();
      row(
          name,
          Polytope.of(PolytopeInstances.rows(name)).vertexCount().toString(),
          time(warm.remove("Curve.vertices " + name)),
          time(warm.remove("Curve.curve " + name)),
          heap.isPresent() ? heap.getAsInt() + " MB" : "more");
    }
  }

  private static boolean finishes(String command, int heapMb) {
    return !Processes.output("-Xmx" + heapMb + "m", List.of(command.split(" ")))
        .contains("warning");
  }

  private static void header(String... columns) {
    System.out.println();
    row(columns);
    System.out.println("| --- ".repeat(columns.length) + "|");
  }

  private static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  private static String time(double seconds) {
    return Double.isNaN(seconds)
        ? ""
        : seconds < 1 ? digits(1000 * seconds) + " ms" : digits(seconds) + " s";
  }

  private static String ratio(double ratio) {
    return Double.isNaN(ratio)
        ? ""
        : ratio < 1 ? digits(1 / ratio) + "× slower" : digits(ratio) + "×";
  }

  private static String digits(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }
}
