package dev.sharpness.bench;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.sets.Norm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** K and unitK together, from the bare rows. */
public class ConditionBenchmark extends PolytopeBenchmark {
  @Param({"K-6x48", "K-8x30"})
  public String instance;

  @Override
  String instance() {
    return instance;
  }

  @Benchmark
  public Object k() {
    return SharpnessAnalysis.of(polytope(), Norm.INFINITY).k();
  }
}
