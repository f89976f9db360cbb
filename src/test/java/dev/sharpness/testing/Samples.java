package dev.sharpness.testing;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.Zonotope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Points of a set: its corners and centres, points all over it, and points of its boundary. */
public final class Samples {
  private static final int BISECTIONS = 40;

  private Samples() {}

  /** Returns a few times {@code count} points, or none, of a set within a reach of the origin. */
  public static List<double[]> of(Shape shape, double reach, int count, Random random) {
    Level level = Level.of(shape);
    double[] origin = new double[shape.dimension()];
    List<double[]> marks = new ArrayList<>(landmarks(shape).toList());
    Collections.shuffle(marks, random);
    List<double[]> points = new ArrayList<>();
    for (double[] mark : marks.subList(0, Math.min(count, marks.size()))) {
      Stream.of(mark, near(mark, 1e-6, random), near(mark, 1e-2, random))
          .filter(level::holds)
          .findFirst()
          .ifPresent(points::add);
    }
    Stream.generate(() -> near(origin, reach, random))
        .limit(30L * count)
        .filter(level::holds)
        .limit(count)
        .forEach(points::add);
    int inner = points.size();
    for (int k = 0; k < 2 * count && inner > 0; k++) {
      double[] in = points.get(random.nextInt(inner));
      double[] out = near(in, 2 * reach, random);
      for (int step = 0; step < BISECTIONS; step++) {
        double[] middle = Level.plus(in, 0.5, Level.plus(out, -1, in));
        if (level.holds(middle)) {
          in = middle;
        } else {
          out = middle;
        }
      }
      points.add(in);
    }
    return points;
  }

  /** Returns a point of the cube about a centre. */
  public static double[] near(double[] center, double reach, Random random) {
    return Level.plus(center, reach, random.doubles(center.length, -1, 1).toArray());
  }

  /** These are only candidates, so it does no harm that the library lists the vertices. */
  private static Stream<double[]> landmarks(Shape shape) {
    if (shape instanceof Union union) {
      return union.parts().stream().flatMap(Samples::landmarks);
    }
    if (shape instanceof Intersection all) {
      return all.parts().stream().flatMap(Samples::landmarks);
    }
    if (shape instanceof MinkowskiSum sum) {
      return landmarks(sum.parts().get(0))
          .flatMap(x -> landmarks(sum.parts().get(1)).map(y -> Level.plus(x, 1, y)));
    }
    if (shape instanceof Difference rest) {
      return Stream.concat(Stream.of(rest.from()), rest.removed().stream().limit(20))
          .flatMap(Samples::landmarks);
    }
    if (shape instanceof AffineImage image) {
      double[][] matrix = Level.doubles(image.matrix());
      return landmarks(image.source())
          .map(x -> Level.plus(Level.apply(matrix, x), 1, image.offset().toDoubles()));
    }
    return shape instanceof Zonotope zonotope
        ? Level.signedSums(zonotope).stream()
        : ofLeaf(shape).stream().map(RationalVector::toDoubles);
  }

  private static List<RationalVector> ofLeaf(Shape shape) {
    if (shape instanceof Polytope polytope) {
      if (polytope.isHull()) {
        return polytope.givenPoints();
      }
      return polytope.isEmpty() || !polytope.isBounded() ? List.of() : polytope.vertices();
    }
    if (shape instanceof Polygon polygon) {
      return polygon.corners();
    }
    return List.of(shape instanceof Ball ball ? ball.center() : ((Ellipsoid) shape).center());
  }
}
