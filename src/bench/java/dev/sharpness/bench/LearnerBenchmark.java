package dev.sharpness.bench;

import dev.sharpness.bandit.Simulation;
import dev.sharpness.bandit.Simulator;
import dev.sharpness.io.ProblemFiles;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One trial of the paper's experiment on one core: 1000 rounds, so milliseconds read as µs a round.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx128m")
public class LearnerBenchmark {
  private final Simulator simulator =
      Simulator.of(ProblemFiles.read(Path.of("examples/paper/b1.yaml")).problem()).threads(1);
  private long index;

  /** Runs the next trial of the study, with its set-up and its curve. */
  @Benchmark
  public Simulation paperTrial() {
    return simulator.firstTrial(index++).run();
  }
}
