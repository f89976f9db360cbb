package dev.sharpness.bench;

import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What the benchmarks that start from the bare rows of a polytope share. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx256m", "-XX:+UseSerialGC"})
@State(Scope.Benchmark)
public abstract class PolytopeBenchmark {
  private List<HalfSpace> rows;

  abstract String instance();

  @Setup
  public void read() {
    rows = PolytopeInstances.rows(instance());
  }

  /** Returns a new polytope, which has worked nothing out yet. */
  Polytope polytope() {
    return Polytope.of(rows);
  }
}
