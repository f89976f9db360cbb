package dev.sharpness.bench;

import dev.sharpness.bench.Processes.Run;
import dev.sharpness.io.SetFile;
import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Exact vertices and facets, written out, beside lrs; each as a whole process. */
final class VertexTable implements BenchmarkTable {
  @Override
  public void print() {
    Markdown.header("instance", "written", "lrs", "convert", "ratio");
    row("cyclic-12x23", cyclicPolar(12, 23));
    row("cyclic-12x25", cyclicPolar(12, 25));
    row("zero-one-10x44", zeroOne(10, 44));
    row("zero-one-11x44", zeroOne(11, 44));
    row("birkhoff-5", birkhoff(5));
    row("curve-8x60", Polytope.of(PolytopeInstances.rows("curve-8x60")));
    row("open-8x52", opened(PolytopeInstances.rows("curve-8x60").subList(0, 52)));
  }

  private static void row(String name, Polytope set) {
    boolean facets = set.isHull();
    Path file = Path.of("target", name + (facets ? ".ext" : ".ine"));
    SetFiles.write(SetFile.of(set), file);
    // Its progress messages would land in the middle of a row.
    Run theirs = Processes.run(List.of("sh", "-c", "exec lrs " + file + " 2>/dev/null"));
    Run ours =
        Processes.run(
            List.of(
                "./sharpness",
                "convert",
                file.toString(),
                facets ? "--to=inequalities" : "--to=vertices",
                facets ? "--format=ine" : "--format=ext"));
    Set<IntegerVector> written = rows(ours.output());
    if (!written.equals(rows(theirs.output()))) {
      throw new IllegalStateException("lrs finds other rows for " + file);
    }
    Markdown.row(
        name,
        written.size()
            + (facets ? " facets" : set.isBounded() ? " vertices" : " vertices and rays"),
        Markdown.time(theirs.seconds()),
        Markdown.time(ours.seconds()),
        Markdown.ratio(theirs.seconds() / ours.seconds()));
  }

  /** Returns the rows of the last list, in lowest terms: lrs starts again when a word overflows. */
  private static Set<IntegerVector> rows(String output) {
    return output
        .substring(output.lastIndexOf("\nbegin"), output.lastIndexOf("\nend"))
        .lines()
        .filter(line -> line.matches(" *-?[0-9][-0-9/ ]*"))
        .map(line -> Arrays.stream(line.strip().split(" +")).map(Rational::parse).toList())
        .map(numbers -> IntegerVector.row(RationalVector.of(numbers), Rational.ZERO))
        .collect(Collectors.toSet());
  }

  /** The polar of points on the moment curve, which has the most vertices that its size allows. */
  private static Polytope cyclicPolar(int m, int count) {
    List<RationalVector> points =
        IntStream.range(0, count)
            .mapToObj(t -> BigInteger.valueOf(t - count / 2))
            .map(t -> RationalVector.generate(m, k -> Rational.of(t.pow(k + 1))))
            .toList();
    RationalVector sum = points.stream().reduce(RationalVector::plus).orElseThrow();
    return Polytope.of(
        points.stream()
            .map(point -> HalfSpace.of(point.times(Rational.of(count)).minus(sum), Rational.ONE))
            .toList());
  }

  /** Mirrors each row that would stop the last variable from rising. */
  private static Polytope opened(List<HalfSpace> rows) {
    List<HalfSpace> open = new ArrayList<>();
    for (HalfSpace row : rows) {
      RationalVector a = row.normal();
      int m = a.dimension();
      RationalVector mirrored =
          RationalVector.generate(m, k -> k < m - 1 ? a.get(k) : a.get(k).abs().negate());
      open.add(HalfSpace.of(mirrored, row.offset()));
    }
    return Polytope.of(open);
  }

  /** The hull of random corners of the cube. */
  private static Polytope zeroOne(int m, int count) {
    Random random = new Random(1);
    return Polytope.hull(
        Stream.generate(() -> RationalVector.generate(m, k -> Rational.of(random.nextInt(2))))
            .distinct()
            .limit(count)
            .toList());
  }

  /** The doubly stochastic n × n matrices, without their last row and column. */
  private static Polytope birkhoff(int n) {
    int side = n - 1;
    int m = side * side;
    List<HalfSpace> rows = new ArrayList<>();
    for (int k = 0; k < m; k++) {
      rows.add(HalfSpace.of(RationalVector.unit(m, k).negate(), Rational.ZERO));
    }
    for (int i = 0; i < 2 * side; i++) {
      int line = i;
      RationalVector sum =
          RationalVector.generate(
              m, k -> k / side == line || k % side == line - side ? Rational.ONE : Rational.ZERO);
      rows.add(HalfSpace.of(sum, Rational.ONE));
    }
    rows.add(HalfSpace.of(RationalVector.generate(m, k -> Rational.of(-1)), Rational.of(2 - n)));
    return Polytope.of(rows);
  }
}
