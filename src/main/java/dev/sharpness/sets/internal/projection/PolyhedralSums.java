package dev.sharpness.sets.internal.projection;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Rationals;
import dev.sharpness.sets.Generators;
import dev.sharpness.sets.Polytope;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Minkowski sum of polyhedra that have points, exactly. Its vertices are sums of vertices, and
 * its rays and lines are those of the parts. Where the pairs of vertices are many, {@link
 * SupportHull} finds the few that matter.
 */
public final class PolyhedralSums {
  /** The hull of this many sums costs less than a search for the extreme ones. */
  private static final int MAX_PAIRS = 400;

  private PolyhedralSums() {}

  /** Returns the sum of one or more parts. Halves are summed first, so that few sums are large. */
  public static Polytope of(List<Polytope> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : of(
            of(parts.subList(0, half)).generators(),
            of(parts.subList(half, parts.size())).generators());
  }

  private static Polytope of(Generators one, Generators other) {
    List<RationalVector> points;
    if ((long) one.vertices().size() * other.vertices().size() <= MAX_PAIRS) {
      points =
          one.vertices().stream().flatMap(x -> other.vertices().stream().map(x::plus)).toList();
    } else {
      UnaryOperator<RationalVector> first = farthest(one.vertices());
      UnaryOperator<RationalVector> second = farthest(other.vertices());
      UnaryOperator<RationalVector> both = u -> first.apply(u).plus(second.apply(u));
      Polytope sum =
          SupportHull.of(
              both.apply(RationalVector.unit(one.dimension(), 0)),
              both.andThen(IntegerVector::point));
      if (one.isBounded() && other.isBounded()) {
        return sum;
      }
      points = sum.givenPoints();
    }
    return Polytope.of(
        new Generators(
            points,
            Stream.concat(one.rays().stream(), other.rays().stream()).toList(),
            Stream.concat(one.lines().stream(), other.lines().stream()).toList()));
  }

  /** Returns the search for a farthest point: floating point picks, and the exact side decides. */
  private static UnaryOperator<RationalVector> farthest(List<RationalVector> points) {
    List<IntegerVector> exact = points.stream().map(IntegerVector::point).toList();
    List<double[]> rounded = points.stream().map(RationalVector::toDoubles).toList();
    return u -> {
      double[] along = Rationals.normalized(u).toDoubles();
      int best =
          IntStream.range(0, points.size())
              .boxed()
              .max(Comparator.comparingDouble(i -> Doubles.dot(along, rounded.get(i))))
              .orElseThrow();
      IntegerVector plane = IntegerVector.row(u, u.dot(points.get(best)));
      for (int i = 0; i < points.size(); i++) {
        if (plane.side(exact.get(i)) > 0) {
          best = i;
          plane = IntegerVector.row(u, u.dot(points.get(i)));
        }
      }
      return points.get(best);
    };
  }
}
