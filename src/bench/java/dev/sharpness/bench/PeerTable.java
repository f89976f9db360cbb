package dev.sharpness.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Our times beside the peers'. A row is printed only once the answers agree. */
final class PeerTable implements BenchmarkTable {
  private static final int POINTS = 20;
  private static final int TRIALS = 200;
  private static final double NONE = Double.NaN;

  @Override
  public void print() throws IOException {
    Baselines peers = new Baselines();
    Markdown.header("work", "peer", "warm", "ratio", "whole process", "ratio");
    for (String name : List.of("curve-6x200", "curve-8x60")) {
      Path file = PolytopeInstances.file(name);
      row(
          POINTS + "-point curve, " + name,
          "SciPy",
          peers.curve(file, POINTS),
          Jmh.seconds("CurveBenchmark.curve", name),
          Processes.seconds("./sharpness analyze " + file + " --only sharpness --curve " + POINTS));
      row(
          "vertices, " + name,
          "Qhull",
          peers.vertices(file),
          Jmh.seconds("CurveBenchmark.vertices", name),
          NONE);
    }
    for (String name : List.of("K-6x48", "K-8x30")) {
      Path file = PolytopeInstances.file(name);
      row(
          "K, " + name,
          "NumPy",
          peers.k(file),
          Jmh.seconds("ConditionBenchmark.k", name),
          Processes.seconds("./sharpness analyze " + file + " --only K"));
    }
    Path problem = PolytopeInstances.file("paper-b1");
    double trial = peers.trial(problem, TRIALS);
    row(
        "one trial of the paper's problem",
        "SciPy",
        trial,
        Jmh.seconds("LearnerBenchmark.paperTrial").get("Learner.paperTrial"),
        NONE);
    double study =
        Processes.seconds("./sharpness simulate " + problem + " --seed 1 --trials " + TRIALS);
    row(TRIALS + " trials", "SciPy", TRIALS * trial, NONE, study);
    double hello = Processes.seconds("java -cp target/test-classes " + Hello.class.getName());
    double triangle = Processes.seconds("./sharpness analyze examples/triangle.json");
    row("a triangle", "hello-world", hello, NONE, triangle);
  }

  private static void row(String work, String peer, double theirs, double warm, double process) {
    Markdown.row(
        work,
        peer + " " + Markdown.time(theirs),
        Markdown.time(warm),
        Markdown.ratio(theirs / warm),
        Markdown.time(process),
        Markdown.ratio(theirs / process));
  }
}
