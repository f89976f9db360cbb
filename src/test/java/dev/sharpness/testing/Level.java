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
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Membership in a set of the plane or of space, from the numbers of its description alone. The
 * level is negative inside and positive outside, and its size is at most the Euclidean distance to
 * the boundary. On a seam it is zero.
 */
public final class Level {
  /** The facets of a hull of more points are the library's. No generated input has that many. */
  private static final int MOST_POINTS = 16;

  private static final double FLAT = 1e-12;

  /** Membership with the walls moved out by one length, and those of holes by another. */
  private interface Test {
    boolean holds(double[] x, double walls, double holes);
  }

  private final ToDoubleFunction<double[]> level;
  private final Test test;

  private Level(ToDoubleFunction<double[]> level, Test test) {
    this.level = level;
    this.test = test;
  }

  private Level(ToDoubleFunction<double[]> level) {
    this(level, (x, walls, holes) -> level.applyAsDouble(x) <= walls);
  }

  public double at(double[] x) {
    return level.applyAsDouble(x);
  }

  /** Returns whether a point is in the set up to rounding, and clear of what is removed. */
  public boolean holds(double[] x) {
    return test.holds(x, FLAT, FLAT);
  }

  public static Level of(Shape shape) {
    if (shape instanceof Union union) {
      return any(union.parts());
    }
    if (shape instanceof Intersection all) {
      List<Level> parts = all.parts().stream().map(Level::of).toList();
      return new Level(
          x -> parts.stream().mapToDouble(p -> p.at(x)).max().orElseThrow(),
          (x, walls, holes) -> parts.stream().allMatch(p -> p.test.holds(x, walls, holes)));
    }
    if (shape instanceof MinkowskiSum sum) {
      return sum(sum.parts().get(0), sum.parts().get(1));
    }
    if (shape instanceof Difference rest) {
      Level from = of(rest.from());
      Level removed = any(rest.removed());
      return new Level(
          x -> Math.max(from.at(x), -removed.at(x)),
          (x, walls, holes) ->
              from.test.holds(x, walls, holes) && !removed.test.holds(x, holes, walls));
    }
    return shape instanceof AffineImage image ? image(image) : new Level(leaf(shape));
  }

  /** The first term is a hull or a union of hulls, and the second a hull or a disc. */
  private static Level sum(Shape first, Shape second) {
    if (first instanceof Union union) {
      return any(union.parts().stream().<Shape>map(part -> MinkowskiSum.of(part, second)).toList());
    }
    List<RationalVector> corners = ((Polytope) first).givenPoints();
    if (second instanceof Ball disc) {
      ToDoubleFunction<double[]> core = polygon(doubles(corners));
      double[] center = disc.center().toDoubles();
      return new Level(x -> core.applyAsDouble(plus(x, -1, center)) - disc.radius().toDouble());
    }
    List<RationalVector> steps = ((Polytope) second).givenPoints();
    return new Level(
        hull(
            corners.stream()
                .flatMap(x -> steps.stream().map(x::plus))
                .map(RationalVector::toDoubles)
                .toList()));
  }

  private static Level any(List<Shape> shapes) {
    List<Level> parts = shapes.stream().map(Level::of).toList();
    return new Level(
        x -> parts.stream().mapToDouble(p -> p.at(x)).min().orElse(Double.POSITIVE_INFINITY),
        (x, walls, holes) -> parts.stream().anyMatch(p -> p.test.holds(x, walls, holes)));
  }

  /** The map is invertible, or else projects a hull or an ellipsoid. */
  private static Level image(AffineImage image) {
    double[][] a = doubles(image.matrix());
    double[] offset = image.offset().toDoubles();
    if (a.length == a[0].length) {
      double[][] inverse = inverse(a);
      double stretch = Math.sqrt(Arrays.stream(inverse).mapToDouble(row -> dot(row, row)).sum());
      Level source = of(image.source());
      return new Level(
          x -> source.at(apply(inverse, plus(x, -1, offset))) / stretch,
          (x, walls, holes) ->
              source.test.holds(apply(inverse, plus(x, -1, offset)), walls, holes));
    }
    if (image.source() instanceof Ellipsoid e) {
      double[][] q = doubles(e.shape());
      return new Level(
          ellipsoid(
              plus(apply(a, e.center().toDoubles()), 1, offset),
              Arrays.stream(a).map(row -> apply(a, apply(q, row))).toArray(double[][]::new)));
    }
    return new Level(
        hull(
            Arrays.stream(doubles(((Polytope) image.source()).givenPoints()))
                .map(x -> plus(apply(a, x), 1, offset))
                .toList()));
  }

  private static ToDoubleFunction<double[]> leaf(Shape shape) {
    if (shape instanceof Ball ball) {
      double p = ball.norm().p();
      double[] center = ball.center().toDoubles();
      double radius = ball.radius().toDouble();
      double stretch = Math.pow(center.length, Math.max(0, 1 / p - 0.5));
      return x -> (length(plus(x, -1, center), p) - radius) / stretch;
    }
    if (shape instanceof Ellipsoid ellipsoid) {
      return ellipsoid(ellipsoid.center().toDoubles(), doubles(ellipsoid.shape()));
    }
    if (shape instanceof Zonotope zonotope) {
      return hull(signedSums(zonotope));
    }
    if (shape instanceof Polygon polygon) {
      return polygon(doubles(polygon.corners()));
    }
    Polytope polytope = (Polytope) shape;
    if (polytope.isHull() && polytope.givenPoints().size() <= MOST_POINTS) {
      return hull(List.of(doubles(polytope.givenPoints())));
    }
    return rows(
        polytope.rows().stream()
            .map(row -> unitRow(row.normal().toDoubles(), row.offset().toDouble()))
            .toList());
  }

  /** Returns the centre plus or minus each generator. */
  static List<double[]> signedSums(Zonotope zonotope) {
    List<double[]> sums = List.of(zonotope.center().toDoubles());
    for (double[] g : doubles(zonotope.generators())) {
      sums = sums.stream().flatMap(x -> Stream.of(plus(x, 1, g), plus(x, -1, g))).toList();
    }
    return sums;
  }

  private static ToDoubleFunction<double[]> ellipsoid(double[] center, double[][] shape) {
    double[][] form = inverse(shape);
    double stretch = Math.sqrt(IntStream.range(0, form.length).mapToDouble(i -> form[i][i]).sum());
    return x -> {
      double[] y = plus(x, -1, center);
      return (Math.sqrt(dot(y, apply(form, y))) - 1) / stretch;
    };
  }

  private static double[] unitRow(double[] normal, double offset) {
    double[] row = Arrays.copyOf(normal, normal.length + 1);
    row[normal.length] = offset;
    return plus(new double[row.length], 1 / Math.max(length(normal, 2), Double.MIN_NORMAL), row);
  }

  private static ToDoubleFunction<double[]> rows(List<double[]> rows) {
    return x -> {
      double worst = Double.NEGATIVE_INFINITY;
      for (double[] row : rows) {
        worst = Math.max(worst, dot(x, row) - row[x.length]);
      }
      return worst;
    };
  }

  /** Takes the supporting planes across every span of differences and axes, so it may be flat. */
  private static ToDoubleFunction<double[]> hull(List<double[]> points) {
    int m = points.get(0).length;
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      List<double[]> edges = new ArrayList<>();
      for (int j = i + 1; j < points.size(); j++) {
        edges.add(plus(points.get(j), -1, points.get(i)));
      }
      IntStream.range(0, m).forEach(k -> edges.add(axis(m, k)));
      for (double[] u : edges) {
        for (double[] v : m == 2 ? List.of(axis(3, 2)) : edges) {
          double[] normal = Arrays.copyOf(cross(Arrays.copyOf(u, 3), v), m);
          for (double[] n : List.of(normal, plus(normal, -2, normal))) {
            double top = points.stream().mapToDouble(x -> dot(n, x)).max().orElseThrow();
            if (length(n, 2) > FLAT && top <= dot(n, points.get(i)) + FLAT) {
              rows.add(unitRow(n, top));
            }
          }
        }
      }
    }
    return rows(rows);
  }

  /** The distance to the outline, with its sign by the even-odd rule. */
  private static ToDoubleFunction<double[]> polygon(double[][] corners) {
    return x -> {
      double nearest = Double.POSITIVE_INFINITY;
      boolean inside = false;
      for (int i = 0; i < corners.length; i++) {
        double[] a = corners[i];
        double[] b = corners[(i + 1) % corners.length];
        double[] edge = plus(b, -1, a);
        double[] y = plus(x, -1, a);
        double along =
            Math.max(0, Math.min(1, dot(y, edge) / Math.max(dot(edge, edge), FLAT * FLAT)));
        nearest = Math.min(nearest, length(plus(y, -along, edge), 2));
        inside ^= (a[1] > x[1]) != (b[1] > x[1]) && y[0] < y[1] * edge[0] / edge[1];
      }
      return inside ? -nearest : nearest;
    };
  }

  /** Returns x + factor·y. */
  public static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> x[i] + factor * y[i]);
    return sum;
  }

  static double[] apply(double[][] rows, double[] x) {
    double[] image = new double[rows.length];
    Arrays.setAll(image, i -> dot(x, rows[i]));
    return image;
  }

  static double[][] doubles(List<RationalVector> rows) {
    return rows.stream().map(RationalVector::toDoubles).toArray(double[][]::new);
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  private static double length(double[] x, double p) {
    double sum = 0;
    for (double entry : x) {
      sum =
          Double.isInfinite(p)
              ? Math.max(sum, Math.abs(entry))
              : sum + Math.pow(Math.abs(entry), p);
    }
    return Double.isInfinite(p) ? sum : Math.pow(sum, 1 / p);
  }

  private static double[] axis(int m, int k) {
    double[] axis = new double[m];
    axis[k] = 1;
    return axis;
  }

  private static double[] cross(double[] u, double[] v) {
    return new double[] {
      u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    };
  }

  /** By Cramer's rule, for which a 2×2 matrix gets a third row and column. */
  private static double[][] inverse(double[][] a) {
    int m = a.length;
    double[][] rows = new double[3][];
    Arrays.setAll(rows, i -> i < m ? Arrays.copyOf(a[i], 3) : axis(3, i));
    double determinant = dot(rows[0], cross(rows[1], rows[2]));
    double[][] inverse = new double[m][m];
    for (int j = 0; j < m; j++) {
      double[] column = cross(rows[(j + 1) % 3], rows[(j + 2) % 3]);
      for (int i = 0; i < m; i++) {
        inverse[i][j] = column[i] / determinant;
      }
    }
    return inverse;
  }
}
