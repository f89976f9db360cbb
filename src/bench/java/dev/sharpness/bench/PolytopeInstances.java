package dev.sharpness.bench;

import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * The polytopes that are timed: the files in src/bench/instances, and larger ones of their kind.
 */
final class PolytopeInstances {
  private PolytopeInstances() {}

  /** Returns the file of an instance; one named tangent-MxN is written when first asked for. */
  static Path file(String name) {
    if (!name.startsWith("tangent-")) {
      return Path.of("src", "bench", "instances", name + ".json");
    }
    Path file = Path.of("target", name + ".json");
    if (!Files.exists(file)) {
      String[] size = name.substring("tangent-".length()).split("x");
      SetFiles.write(
          SetFile.of(tangent(Integer.parseInt(size[0]), Integer.parseInt(size[1]))), file);
    }
    return file;
  }

  static List<HalfSpace> rows(String name) {
    return read(file(name)).rows();
  }

  static Polytope read(Path file) {
    return (Polytope) SetFiles.read(file).shape();
  }

  /** Random rows of four decimals that about touch the unit ball. */
  private static Polytope tangent(int dimension, int count) {
    Random random = new Random(1);
    double[][] a = new double[count][];
    Arrays.setAll(
        a,
        j -> DoubleStream.generate(() -> round(random.nextGaussian())).limit(dimension).toArray());
    return Polytope.of(
        a, Arrays.stream(a).mapToDouble(row -> round(Doubles.length(row))).toArray());
  }

  static double round(double number) {
    return Math.rint(1e4 * number) / 1e4;
  }
}
