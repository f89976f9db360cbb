package dev.sharpness.bench;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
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

/**
 * H, the slope, the diameter and five points of the curve of a convex body in the ∞-norm, each to
 * 1e-5. A name that ends in a number is a family in that dimension.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
@State(Scope.Benchmark)
public class ConvexBenchmark {
  @Param({
    "ball",
    "ellipse",
    "lens",
    "half-disc",
    "zonotope",
    "ellipsoid-3",
    "ellipsoid-5",
    "ellipsoid-10",
    "cut-ellipsoid-2",
    "cut-ellipsoid-3",
    "cut-ellipsoid-4",
    "cut-ellipsoid-5"
  })
  public String instance;

  private Shape shape;

  @Setup
  public void build() {
    shape =
        switch (instance) {
          case "ball" -> Ball.of(new double[] {3, 0, -1}, 2);
          case "ellipse" ->
              Ellipsoid.of(
                  new double[] {1, 2},
                  new double[][] {
                    {7.786826837388663, 2.8694243635980916},
                    {2.8694243635980916, 2.2131731626113385}
                  });
          case "lens" ->
              Intersection.of(Ball.of(new double[] {-4, 0}, 5), Ball.of(new double[] {4, 0}, 5));
          case "half-disc" ->
              Intersection.of(
                  Ball.of(new double[2], 1), Polytope.of(new double[][] {{0, -1}}, new double[1]));
          case "zonotope" ->
              Zonotope.of(
                  new double[3], new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 1}, {1, 1, 1}});
          default -> family(Integer.parseInt(instance.replaceAll("\\D", "")));
        };
  }

  /**
   * An ellipsoid along the axes, or a tilted one that a box cuts off centre: it has no symmetry.
   */
  private Shape family(int m) {
    boolean cut = instance.startsWith("cut");
    double[][] matrix = new double[m][m];
    for (int i = 0; i < m; i++) {
      Arrays.fill(matrix[i], cut ? 0.5 : 0);
      matrix[i][i] = i + 1;
    }
    Ellipsoid ellipsoid = Ellipsoid.of(new double[m], matrix);
    double[] lower = DoubleStream.generate(() -> -0.75).limit(m).toArray();
    double[] upper = DoubleStream.generate(() -> 1.25).limit(m).toArray();
    return cut ? Intersection.of(ellipsoid, Polytope.box(lower, upper)) : ellipsoid;
  }

  @Benchmark
  public List<Enclosure> analyze() {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(shape, Norm.INFINITY);
    List<Enclosure> results =
        new ArrayList<>(List.of(analysis.maxShrinkage(), analysis.slope(), analysis.diameter()));
    analysis.curve(5).forEach(point -> results.add(point.distance()));
    if (!results.stream().allMatch(result -> result.isWithin(1e-5))) {
      throw new IllegalStateException("the analysis was not finished: " + results);
    }
    return results;
  }
}
