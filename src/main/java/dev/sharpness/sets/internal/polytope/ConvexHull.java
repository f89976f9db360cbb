package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.Workers;
import dev.sharpness.numeric.internal.cone.DoubleDescription.Ray;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The facets of the convex hull of points. They are the vertices of the polar body, whose rows are
 * the points seen from one inside. A flat hull is found in coordinates that span it, and each
 * equality that it satisfies becomes two opposite rows.
 */
public final class ConvexHull {
  /** Up to this rank, a hull of more points than this is walked from a central point. */
  private static final int LOW_RANK = 3;

  private static final int MANY_POINTS = 100;

  private final List<RationalVector> points;
  private final int m;
  private final List<IntegerVector> rows = new ArrayList<>();

  /** For each point the rows that are tight at it, so far. */
  private final List<IntStream.Builder> tight = new ArrayList<>();

  private ConvexHull(List<RationalVector> points) {
    this.points = points;
    m = points.get(0).dimension();
    points.forEach(point -> tight.add(IntStream.builder()));
  }

  /** Returns the hull of at least one point, with its vertices in the order given. */
  public static Polyhedron of(List<RationalVector> points) {
    return new ConvexHull(points.stream().distinct().toList()).build();
  }

  private Polyhedron build() {
    RationalVector base = points.get(0);
    List<RationalVector> spokes = points.stream().map(point -> point.minus(base)).toList();
    List<RationalVector> span =
        Arrays.stream(Matrices.independentRows(m, spokes)).mapToObj(spokes::get).toList();
    int[] extreme = span.isEmpty() ? new int[] {0} : addFacets(span);
    for (RationalVector normal : Matrices.nullSpace(m, span)) {
      int[] all = IntStream.range(0, points.size()).toArray();
      add(IntegerVector.row(normal, normal.dot(base)), all);
      add(IntegerVector.row(normal.negate(), normal.dot(base).negate()), all);
    }
    Polyhedron hull = new Polyhedron(m, rows);
    hull.adopt(
        Arrays.stream(extreme).mapToObj(i -> IntegerVector.point(points.get(i))).toList(),
        Arrays.stream(extreme).mapToObj(i -> tight.get(i).build().toArray()).toList(),
        span.size() == m);
    return hull;
  }

  /** Adds the facets, and returns the points that are vertices. */
  private int[] addFacets(List<RationalVector> span) {
    int rank = span.size();
    int[] axes = Matrices.independentRows(rank, Matrices.transpose(span));
    RationalVector sum = span.stream().reduce(RationalVector.zero(m), RationalVector::plus);
    RationalVector first = points.get(0).plus(sum.times(Rational.of(1, rank + 1L)));
    RationalVector inside =
        select(
            rank <= LOW_RANK && points.size() > MANY_POINTS ? central(first, axes) : first, axes);
    List<IntegerVector> polarRows =
        points.stream()
            .map(point -> IntegerVector.row(select(point, axes).minus(inside), Rational.ONE))
            .toList();
    Polyhedron polar = new Polyhedron(rank, polarRows);
    IntegerVector origin = IntegerVector.point(inside);
    List<Ray> vertices = ExactVertices.of(polar);
    Budget.checkMemory(ExactVertices.bytes(vertices));
    List<IntegerVector> facets = Workers.mapEach(vertices, y -> facet(y.direction(), origin, axes));
    // A facet is held in integers, and once more in fractions.
    Budget.checkMemory(2.0 * facets.stream().mapToLong(IntegerVector::bytes).sum());
    for (int j = 0; j < facets.size(); j++) {
      add(facets.get(j), vertices.get(j).rows());
    }
    return Redundancy.fromTightRows(points.size(), rank, vertices.stream().map(Ray::rows).toList());
  }

  /**
   * Returns the mean of an interior point and the extreme ones along the axes. The first points of
   * a traced outline are neighbours, and the polar body about their centre is a needle.
   */
  private RationalVector central(RationalVector interior, int[] axes) {
    RationalVector sum = interior;
    for (int axis : axes) {
      Comparator<RationalVector> along = Comparator.comparing(point -> point.get(axis));
      sum = sum.plus(Collections.min(points, along)).plus(Collections.max(points, along));
    }
    return sum.times(Rational.of(1, 2L * axes.length + 1));
  }

  /** Returns y·(x − inside) ≤ 1, with the denominators of y and of inside cleared. */
  private IntegerVector facet(IntegerVector y, IntegerVector inside, int[] axes) {
    BigInteger[] row = new BigInteger[m + 1];
    Arrays.fill(row, BigInteger.ZERO);
    for (int k = 0; k < axes.length; k++) {
      row[axes[k]] = y.entries()[k].multiply(inside.last());
    }
    row[m] = y.dot(inside).negate();
    return new IntegerVector(Integers.primitive(row));
  }

  private static RationalVector select(RationalVector point, int[] axes) {
    return RationalVector.generate(axes.length, k -> point.get(axes[k]));
  }

  private void add(IntegerVector row, int[] pointsOnIt) {
    for (int point : pointsOnIt) {
      tight.get(point).add(rows.size());
    }
    rows.add(row);
  }
}
