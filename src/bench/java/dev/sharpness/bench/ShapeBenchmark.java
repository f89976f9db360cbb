package dev.sharpness.bench;

import dev.sharpness.io.SetFile;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.report.AnalysisRequest;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.Field;
import dev.sharpness.sets.Norm;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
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
  private static final AnalysisRequest DEFAULT =
      new AnalysisRequest(Norm.INFINITY, EnumSet.allOf(Field.class), List.of(), 5, null, Set.of());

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
  public AnalysisResults analyze() {
    SetFile file = SetFile.of(ShapeInstances.named(instance));
    AnalysisResults results =
        Budget.current().atMost(30).call(() -> AnalysisResults.of(instance, file, DEFAULT));
    if (!results.warnings().isEmpty()) {
      throw new IllegalStateException(instance + ": " + results.warnings());
    }
    return results;
  }
}
