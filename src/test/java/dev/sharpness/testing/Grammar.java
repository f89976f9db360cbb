package dev.sharpness.testing;

import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.Zonotope;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Random nested descriptions. Their numbers lie on a coarse grid, so that parts often touch or
 * share a face. A set is bounded, and may be empty or flat.
 */
public final class Grammar {
  private static final double[] NORMS = {1, 1.5, 2, 2, 3, Double.POSITIVE_INFINITY};
  private static final int STEPS = 8;

  private final Random random;
  private final int m;
  private final boolean sums;

  public Grammar(Random random, int dimension) {
    this(random, dimension, false);
  }

  /** Takes whether Minkowski sums are among the leaves. */
  public Grammar(Random random, int dimension, boolean sums) {
    this.sums = sums;
    this.random = random;
    m = dimension;
  }

  public Norm norm() {
    return Norm.of(NORMS[random.nextInt(NORMS.length)]);
  }

  /** Returns a set of about this radius near the origin, with operations nested at most so deep. */
  public Shape shape(int depth, double size) {
    Supplier<Shape> part = () -> shape(random.nextInt(depth), size);
    Supplier<Shape> small = () -> moved(shape(random.nextInt(depth), size / 2), size / 2);
    return switch (depth == 0 ? -1 : random.nextInt(8)) {
      case 0 -> Union.of(part.get(), moved(part.get(), size));
      case 1 -> Union.of(part.get(), small.get(), moved(segment(size), size));
      case 2 -> Intersection.of(part.get(), part.get());
      case 3 -> Intersection.of(round(size), Union.of(small.get(), small.get()));
      case 4 -> Difference.of(part.get(), small.get());
      case 5 -> Difference.of(round(size), moved(part.get(), size), small.get());
      case 6 -> Difference.of(part.get(), small.get(), small.get());
      case 7 -> AffineImage.of(invertible(), point(size / 4), shape(depth - 1, size));
      default -> leaf(size);
    };
  }

  /** Returns a hull of two points. */
  public Shape segment(double size) {
    return Polytope.hull(point(size), point(size));
  }

  private Shape moved(Shape shape, double reach) {
    return AffineImage.of(diagonal(() -> 1.0), point(reach), shape);
  }

  private Shape leaf(double size) {
    return switch (random.nextInt(sums ? 12 : 9)) {
      case 0 -> Polytope.box(corner(-size), corner(size));
      case 1 -> rows(size);
      case 2 -> hull(size);
      case 3 -> Zonotope.of(point(size / 4), points(m + 1, size / 2));
      case 4 -> m == 2 ? star(size) : hull(size);
      case 5 -> m == 2 ? shadow(size) : round(size);
      case 9, 10, 11 -> sum(size);
      default -> round(size);
    };
  }

  /** Returns a triangle, or the union of two, plus a segment or, in the plane, a disc. */
  public Shape sum(double size) {
    Supplier<Shape> triangle = () -> Polytope.hull(points(3, size / 2));
    return MinkowskiSum.of(
        random.nextBoolean() ? triangle.get() : Union.of(triangle.get(), triangle.get()),
        m == 2 && random.nextInt(4) == 0
            ? Ball.of(point(size / 4), length(size / 2))
            : segment(size / 2));
  }

  private Shape round(double size) {
    return random.nextInt(3) == 0
        ? ellipsoid(size)
        : Ball.of(point(size / 4), length(size), norm());
  }

  private Shape ellipsoid(double size) {
    double[][] root = invertible();
    double[][] shape = new double[m][];
    Arrays.setAll(
        shape, i -> Level.plus(new double[m], size * size / 2, Level.apply(root, root[i])));
    return Ellipsoid.of(point(size / 4), shape);
  }

  private Shape hull(double size) {
    return Polytope.hull(points(m + 4, size));
  }

  /** A few rows, which alone may be unbounded, and a box. */
  private Shape rows(double size) {
    double[] offsets = {length(size), length(size), length(size)};
    return Intersection.of(
        Polytope.of(points(3, 2), offsets), Polytope.box(corner(-size), corner(size)));
  }

  private Shape star(double size) {
    double[][] rays = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    return Polygon.of(
        Arrays.stream(rays)
            .map(ray -> Level.plus(new double[2], length(size), ray))
            .toArray(double[][]::new));
  }

  private Shape shadow(double size) {
    Grammar space = new Grammar(random, 3);
    return AffineImage.of(
        new double[][] {{1, 0, number(0.5)}, {0, 1, number(0.5)}},
        point(size / 4),
        random.nextBoolean() ? space.ellipsoid(size) : space.hull(size));
  }

  /** The diagonal dominates. */
  private double[][] invertible() {
    double[][] matrix = diagonal(() -> (random.nextBoolean() ? 1 : -1) * (1 + number(0.25)));
    Arrays.setAll(matrix, i -> Level.plus(matrix[i], 1, point(m == 2 ? 0.25 : 0.125)));
    return matrix;
  }

  private double[][] diagonal(Supplier<Double> entry) {
    double[][] matrix = new double[m][m];
    for (int i = 0; i < m; i++) {
      matrix[i][i] = entry.get();
    }
    return matrix;
  }

  private double[][] points(int count, double reach) {
    return Stream.generate(() -> point(reach)).limit(count).toArray(double[][]::new);
  }

  private double[] corner(double size) {
    return Stream.generate(() -> length(size)).limit(m).mapToDouble(x -> x).toArray();
  }

  private double[] point(double reach) {
    return Stream.generate(() -> number(reach)).limit(m).mapToDouble(x -> x).toArray();
  }

  private double length(double most) {
    return most * random.nextInt(3, STEPS + 1) / STEPS;
  }

  private double number(double reach) {
    return reach * random.nextInt(-STEPS, STEPS + 1) / STEPS;
  }
}
