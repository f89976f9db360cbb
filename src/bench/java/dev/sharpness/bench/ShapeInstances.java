package dev.sharpness.bench;

import dev.sharpness.io.SetFiles;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The other sets that are timed: the files in src/bench/instances/shapes, and families that grow.
 */
final class ShapeInstances {
  private ShapeInstances() {}

  /** Returns a file's set, or for a name such as polygon:200 that member of a family. */
  static Shape named(String name) {
    int colon = name.indexOf(':');
    if (colon < 0) {
      return SetFiles.read(Path.of("src", "bench", "instances", "shapes", name + ".json")).shape();
    }
    int size = Integer.parseInt(name.substring(colon + 1));
    return switch (name.substring(0, colon)) {
      case "polygon" -> polygon(size);
      case "obstacles" -> obstacles(size);
      case "ell" -> ell(size);
      case "cut-ellipsoid" -> cutEllipsoid(size);
      default -> throw new IllegalArgumentException("no such family: " + name);
    };
  }

  /** Seven lobes with a jagged edge. */
  private static Shape polygon(int count) {
    SplittableRandom random = new SplittableRandom(count);
    double[][] corners = new double[count][];
    for (int i = 0; i < count; i++) {
      double angle = 2 * Math.PI * i / count;
      double radius = 5 + 1.5 * Math.cos(7 * angle) + random.nextDouble();
      corners[i] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return Polygon.of(corners);
  }

  /** A square room without some boxes, which may overlap. */
  private static Shape obstacles(int count) {
    SplittableRandom random = new SplittableRandom(count);
    double side = Math.rint(4 * Math.sqrt(count));
    List<Shape> boxes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] lower = random.ints(2, 0, 8 * (int) side).mapToDouble(x -> x / 8.0).toArray();
      boxes.add(
          Polytope.box(
              lower, Arrays.stream(lower).map(x -> x + random.nextInt(4, 20) / 8.0).toArray()));
    }
    return new Difference(cube(2, 0, side), boxes);
  }

  private static Shape ell(int m) {
    RationalVector corner = RationalVector.generate(m, i -> Rational.of(i < 2 ? 1 : 0));
    return Difference.of(
        cube(m, 0, 2), Polytope.box(corner, RationalVector.generate(m, i -> Rational.of(2))));
  }

  /** A tilted ellipsoid that a box cuts off centre: it has no symmetry. */
  private static Shape cutEllipsoid(int m) {
    double[][] matrix = new double[m][m];
    for (int i = 0; i < m; i++) {
      Arrays.fill(matrix[i], 0.5);
      matrix[i][i] = i + 1;
    }
    return Intersection.of(Ellipsoid.of(new double[m], matrix), cube(m, -0.75, 1.25));
  }

  private static Polytope cube(int m, double lower, double upper) {
    return Polytope.box(
        RationalVector.generate(m, i -> Rational.of(lower)),
        RationalVector.generate(m, i -> Rational.of(upper)));
  }
}
