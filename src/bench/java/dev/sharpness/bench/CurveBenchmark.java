package dev.sharpness.bench;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A polytope's vertices and its 20-point curve, each from the bare rows. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx256m", "-XX:+UseSerialGC"})
@State(Scope.Benchmark)
public class CurveBenchmark {
  @Param({"curve-6x200", "curve-8x60", "tangent-8x48", "tangent-8x142"})
  public String instance;

  private List<HalfSpace> rows;

  @Setup
  public void read() {
    rows = PolytopeInstances.rows(instance);
  }

  @Benchmark
  public Object vertices() {
    return Polytope.of(rows).vertexCount();
  }

  @Benchmark
  public List<Sharpness> curve() {
    List<Sharpness> curve = SharpnessAnalysis.of(Polytope.of(rows), Norm.INFINITY).curve(20);
    if (!curve.stream().allMatch(point -> point.distance().isWithin(1e-9))) {
      throw new IllegalStateException("the curve was not finished");
    }
    return curve;
  }
}
