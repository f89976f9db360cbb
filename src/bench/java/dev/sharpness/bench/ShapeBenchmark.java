package dev.sharpness.bench;

import dev.sharpness.analysis.AnalysisPlan;
import dev.sharpness.analysis.Answers;
import dev.sharpness.analysis.Quantity;
import dev.sharpness.sets.Norm;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** All that a default analyze does, from reading the set to its verdicts and Γ. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 700, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
public class ShapeBenchmark {
  private static final AnalysisPlan DEFAULT =
      AnalysisPlan.of(Quantity.values()).without(Quantity.VOLUME, Quantity.VOLUME_CURVE).curve(5);

  @Param({
    "annulus",
    "ball",
    "covered-cusp",
    "crescent",
    "cusp",
    "dumbbell",
    "ell",
    "ell-3d",
    "ellipse",
    "half-disc",
    "heat-and-power",
    "lens",
    "room",
    "star",
    "touching-discs",
    "two-halves",
    "whisker",
    "zonotope",
    "polygon:200",
    "polygon:800",
    "obstacles:10",
    "obstacles:40",
    "obstacles:160",
    "ell:4",
    "ell:6",
    "cut-ellipsoid:2",
    "cut-ellipsoid:3",
    "cut-ellipsoid:4",
    "cut-ellipsoid:5"
  })
  public String instance;

  /** Fails if an answer is unfinished, so that giving up never looks fast. */
  @Benchmark
  public Answers analyze() {
    Answers results = DEFAULT.run(ShapeInstances.named(instance), Norm.INFINITY);
    if (!results.warnings().isEmpty()) {
      throw new IllegalStateException(instance + ": " + results.warnings());
    }
    return results;
  }
}
