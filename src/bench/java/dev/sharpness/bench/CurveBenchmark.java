package dev.sharpness.bench;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.sets.Norm;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A polytope's vertices and its 20-point curve, each from the bare rows. */
public class CurveBenchmark extends PolytopeBenchmark {
  @Param({"curve-6x200", "curve-8x60", "tangent-8x48", "tangent-8x142"})
  public String instance;

  @Override
  String instance() {
    return instance;
  }

  @Benchmark
  public Object vertices() {
    return polytope().vertexCount();
  }

  @Benchmark
  public List<Sharpness> curve() {
    List<Sharpness> curve = SharpnessAnalysis.of(polytope(), Norm.INFINITY).curve(20);
    if (!curve.stream().allMatch(point -> point.distance().isWithin(1e-9))) {
      throw new IllegalStateException("the curve was not finished");
    }
    return curve;
  }
}
