package dev.sharpness.bench;

import dev.sharpness.io.Format;
import dev.sharpness.io.ReadOptions;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.io.internal.NumberText;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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
 * Reads inequalities in 6 variables with full-length doubles. Ten times the rows should take ten
 * times as long.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 1200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx256m", "-XX:+UseSerialGC"})
public class ReadingBenchmark {
  private static final int DIMENSION = 6;

  @Param({"CSV", "JSON", "YAML", "INE", "MAT", "NPZ"})
  public Format format = Format.CSV;

  @Param({"10000", "100000"})
  public int rows;

  private byte[] file = new byte[0];

  /** Writes the file to memory. */
  @Setup
  public void write() {
    Random random = new Random(5);
    List<HalfSpace> constraints = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      RationalVector normal =
          RationalVector.generate(DIMENSION, j -> NumberText.ofDouble(random.nextGaussian()));
      constraints.add(HalfSpace.of(normal, NumberText.ofDouble(1 + random.nextDouble())));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    SetFiles.write(SetFile.of(Polytope.of(constraints)), out, format);
    file = out.toByteArray();
  }

  /** Reads it. */
  @Benchmark
  public SetFile read() {
    return SetFiles.read(
        new ByteArrayInputStream(file), "benchmark", ReadOptions.defaults().withFormat(format));
  }
}
