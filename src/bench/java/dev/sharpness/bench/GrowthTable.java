package dev.sharpness.bench;

import dev.sharpness.sets.Polytope;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Time and memory at ten times the vertices. */
final class GrowthTable implements BenchmarkTable {
  private static final int[] HEAPS_MB = {16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512};

  @Override
  public void print() {
    Markdown.header("instance", "vertices", "finding them", "20-point curve", "least heap");
    for (String name : List.of("tangent-8x48", "tangent-8x142")) {
      String command =
          "./sharpness analyze " + PolytopeInstances.file(name) + " --curve 20 --only sharpness";
      OptionalInt heap =
          Arrays.stream(HEAPS_MB).filter(size -> finishes(command, size)).findFirst();
      Markdown.row(
          name,
          Polytope.of(PolytopeInstances.rows(name)).vertexCount().toString(),
          Markdown.time(Jmh.seconds("CurveBenchmark.vertices", name)),
          Markdown.time(Jmh.seconds("CurveBenchmark.curve", name)),
          heap.isPresent() ? heap.getAsInt() + " MB" : "more");
    }
  }

  private static boolean finishes(String command, int heapMb) {
    try {
      return !Processes.output("-Xmx" + heapMb + "m", List.of(command.split(" ")))
          .contains("warning");
    } catch (IllegalStateException failure) {
      if (failure.getMessage().contains("the memory ran out")) {
        return false;
      }
      throw failure;
    }
  }
}
