package dev.sharpness.bench;

import dev.sharpness.analysis.Verdicts;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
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

/**
 * Both verdicts and Γ in the ∞-norm. A star is a polygon with that many corners, and a dent is a
 * box in that dimension with a round hole through one wall.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
@State(Scope.Benchmark)
public class VerdictBenchmark {
  @Param({
    "inverter",
    "heat-and-power",
    "room",
    "cusp",
    "star-50",
    "star-200",
    "star-800",
    "dent-2",
    "dent-3",
    "dent-4"
  })
  public String instance;

  private Shape shape;

  @Setup
  public void build() {
    String size = instance.substring(instance.indexOf('-') + 1);
    if (instance.startsWith("star")) {
      shape = star(Integer.parseInt(size));
    } else if (instance.startsWith("dent")) {
      shape = dent(Integer.parseInt(size));
    } else {
      shape =
          SetFiles.read(Path.of("examples", instance + ".yaml"), ReadOptions.defaults()).shape();
    }
  }

  private static Shape star(int n) {
    SplittableRandom random = new SplittableRandom(n);
    List<RationalVector> corners = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double radius = random.nextDouble(2, 5);
      double angle = 2 * Math.PI * i / n;
      corners.add(RationalVector.of(radius * Math.cos(angle), radius * Math.sin(angle)));
    }
    return new Polygon(corners);
  }

  private static Shape dent(int m) {
    double[] upper = new double[m];
    Arrays.fill(upper, 4);
    double[] center = new double[m];
    Arrays.fill(center, 2);
    center[0] = 0.5;
    return Difference.of(Polytope.box(new double[m], upper), Ball.of(center, 1));
  }

  @Benchmark
  public Object verdicts() {
    return Verdicts.of(shape, Norm.INFINITY).gamma();
  }
}
