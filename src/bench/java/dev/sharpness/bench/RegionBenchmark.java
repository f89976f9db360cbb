package dev.sharpness.bench;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
 * H, the slope, the diameter and five points of the curve of a non-convex set in the ∞-norm, each
 * to 1e-5. A number counts a polygon's corners, a room's obstacles or a corner's dimensions.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
@State(Scope.Benchmark)
public class RegionBenchmark {
  @Param({
    "annulus",
    "covered-cusp",
    "crescent",
    "cusp",
    "dumbbell",
    "heat-and-power",
    "room",
    "star",
    "touching-discs",
    "two-halves",
    "whisker",
    "ell-2",
    "ell-3",
    "ell-4",
    "ell-6",
    "polygon-200",
    "polygon-800",
    "obstacles-10",
    "obstacles-40",
    "obstacles-160"
  })
  public String instance;

  private Shape shape;

  @Setup
  public void build() {
    Shape cusp = Difference.of(box(-2, 0, 2, 3), disc(0, 1, 1));
    shape =
        switch (instance) {
          case "annulus" -> Difference.of(disc(0, 0, 2), disc(0, 0, 1));
          case "covered-cusp" -> Union.of(cusp, Polytope.hull(points(0, 0, -1, -1, 1, -1)));
          case "crescent" -> Difference.of(disc(0, 0, 2), disc(1, 0, 1));
          case "cusp" -> cusp;
          case "dumbbell" -> Union.of(box(0, 0, 2, 2), box(2, 0.9, 6, 1.1), box(6, 0, 8, 2));
          case "heat-and-power" ->
              Polygon.of(points(44, 0, 44, 15.9, 40, 75, 110.2, 135.6, 125.8, 32.4, 125.8, 0));
          case "room" ->
              Difference.of(
                  box(0, 0, 10, 6), box(2, 1, 5, 4), Polytope.hull(points(8, 2, 11, 3, 8, 5)));
          case "star" -> star();
          case "touching-discs" -> Union.of(disc(-1, 0, 1), disc(1, 0, 1));
          case "two-halves" -> Union.of(box(0, 0, 1, 2), box(1, 0, 2, 2));
          case "whisker" -> Union.of(box(0, 0, 1, 1), Polytope.hull(points(1, 1, 2, 2)));
          default -> family(Integer.parseInt(instance.replaceAll("\\D", "")));
        };
  }

  private static Shape star() {
    double[] x = {1.51, 2.52, 1.41, -0.16, -1.04, -4.52, -1.23, -0.99, -0.68, 1.45, 2.08};
    double[] y = {0, 1.62, 3.1, 1.1, 1.2, 1.33, -0.36, -1.15, -4.74, -3.17, -1.34};
    return new Polygon(
        IntStream.range(0, x.length).mapToObj(i -> RationalVector.of(x[i], y[i])).toList());
  }

  private Shape family(int size) {
    SplittableRandom random = new SplittableRandom(size);
    if (instance.startsWith("ell")) {
      RationalVector top = RationalVector.generate(size, i -> Rational.of(2));
      RationalVector corner = RationalVector.generate(size, i -> Rational.of(i < 2 ? 1 : 0));
      return Difference.of(Polytope.box(RationalVector.zero(size), top), Polytope.box(corner, top));
    }
    if (instance.startsWith("polygon")) {
      double[][] corners = new double[size][];
      for (int i = 0; i < size; i++) {
        double angle = 2 * Math.PI * i / size;
        double radius = 5 + 1.5 * Math.cos(7 * angle) + random.nextDouble();
        corners[i] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
      }
      return Polygon.of(corners);
    }
    double side = Math.rint(4 * Math.sqrt(size));
    List<Shape> obstacles = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double x = random.nextInt(8 * (int) side) / 8.0;
      double y = random.nextInt(8 * (int) side) / 8.0;
      obstacles.add(box(x, y, x + random.nextInt(4, 20) / 8.0, y + random.nextInt(4, 20) / 8.0));
    }
    return new Difference(box(0, 0, side, side), obstacles);
  }

  private static Polytope box(double left, double bottom, double right, double top) {
    return Polytope.box(new double[] {left, bottom}, new double[] {right, top});
  }

  private static Ball disc(double x, double y, double radius) {
    return Ball.of(new double[] {x, y}, radius);
  }

  private static double[][] points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new double[] {xy[2 * i], xy[2 * i + 1]})
        .toArray(double[][]::new);
  }

  /** Fails if an answer is not tight, so that giving up never looks fast. */
  @Benchmark
  public List<Enclosure> analyze() {
    SharpnessAnalysis analysis = SharpnessAnalysis.of(shape, Norm.INFINITY);
    List<Enclosure> answers =
        new ArrayList<>(List.of(analysis.maxShrinkage(), analysis.diameter()));
    analysis.curve(5).forEach(point -> answers.add(point.distance()));
    if (!instance.matches(".*cusp|crescent|whisker") || Double.isFinite(analysis.slope().upper())) {
      answers.add(analysis.slope());
    }
    if (!answers.stream().allMatch(answer -> answer.isWithin(1e-5))) {
      throw new IllegalStateException(instance + " is unfinished: " + answers);
    }
    return answers;
  }
}
