package dev.sharpness.sets.internal.cover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Cover;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Ellipsoid;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.region.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** Short ways to write sets, and the checks that every cover must pass. */
public final class Sets {
  private Sets() {}

  public static RationalVector point(double... coordinates) {
    return RationalVector.of(coordinates);
  }

  public static Shape ball(double radius, double... center) {
    return Ball.of(center, radius);
  }

  /** Takes the lower corner, and then the upper one. */
  public static Shape box(double... corners) {
    int m = corners.length / 2;
    return Polytope.box(Arrays.copyOf(corners, m), Arrays.copyOfRange(corners, m, 2 * m));
  }

  /** Takes x and y of each point in turn. */
  public static Shape hull(double... xy) {
    return Polytope.hull(
        IntStream.range(0, xy.length / 2).mapToObj(i -> point(xy[2 * i], xy[2 * i + 1])).toList());
  }

  public static Shape ellipse(double x, double y, double halfWidth, double halfHeight) {
    return new Ellipsoid(
        point(x, y), List.of(point(halfWidth * halfWidth, 0), point(0, halfHeight * halfHeight)));
  }

  public static Shape minus(Shape from, Shape... removed) {
    return Difference.of(from, removed);
  }

  /** Returns nested sets of lattice discs, boxes and triangles, which often touch and coincide. */
  public static Arbitrary<Shape> planar() {
    return Arbitraries.longs()
        .withDistribution(RandomDistribution.uniform())
        .map(seed -> nested(new SplittableRandom(seed), 3))
        .filter(Sets::isCurvedBody);
  }

  /** No wall passes through the points that are tried, so one that is in the set is interior. */
  private static boolean isCurvedBody(Shape shape) {
    Region region = Region.of(shape);
    return !region.isPolyhedral()
        && !ConvexShapes.isConvex(shape)
        && IntStream.range(0, 36)
            .anyMatch(i -> region.contains(point(i % 6 - 2.8631, i / 6 - 2.7093)));
  }

  private static Shape nested(SplittableRandom random, int depth) {
    int x = random.nextInt(-2, 3);
    int y = random.nextInt(-2, 3);
    return switch (depth == 0 ? random.nextInt(4) : random.nextInt(2, 9)) {
      case 0, 2 -> ball(random.nextInt(1, 4), x, y * random.nextInt(2));
      case 1 -> box(x - 1, y - 1, x + random.nextInt(3), y + random.nextInt(3));
      case 3 -> hull(x, y, random.nextInt(-3, 4), random.nextInt(-3, 4), -y, random.nextInt(-3, 4));
      case 4, 5 -> Union.of(nested(random, depth - 1), nested(random, depth - 1));
      case 6 -> Intersection.of(nested(random, depth - 1), nested(random, depth - 1));
      default -> minus(nested(random, depth - 1), nested(random, depth - 1));
    };
  }

  /** Returns points of the set: of a grid, and within 2⁻⁴⁰ of a step from the boundary. */
  public static List<RationalVector> samples(Shape shape, int count) {
    Region region = Region.of(shape);
    ExactBox box = region.boundingBox();
    SplittableRandom random = new SplittableRandom(7);
    Supplier<RationalVector> draw =
        () ->
            RationalVector.generate(
                shape.dimension(),
                i ->
                    box.lower()
                        .get(i)
                        .plus(box.size().get(i).times(Rational.of(random.nextInt(-1, 14), 12))));
    List<RationalVector> points = new ArrayList<>();
    for (int tries = 0; tries < 100 * count && points.size() < count; tries++) {
      RationalVector inner = draw.get();
      RationalVector outer = draw.get();
      if (region.contains(inner)) {
        points.add(inner);
        for (int step = 0; step < 40; step++) {
          RationalVector middle = inner.plus(outer).times(Rational.of(1, 2));
          boolean inside = region.contains(middle);
          inner = inside ? middle : inner;
          outer = inside ? outer : middle;
        }
        points.add(inner);
      }
    }
    return points;
  }

  /** Checks each point's polytope: it holds the point, lies in the set, and keeps to K and H. */
  public static void assertCovers(
      Cover cover, Shape shape, Norm norm, List<RationalVector> points) {
    Region region = Region.of(shape);
    assertThat(points).isNotEmpty();
    if (cover.smallestH().upper() > 0) {
      assertThat(List.of(cover.smallestH(), cover.largestK()))
          .allMatch(each -> each.isWithin(1e-6));
    }
    for (RationalVector point : points) {
      Polytope polytope = cover.at(point);
      assertThat(polytope.contains(point)).as("holds %s", point).isTrue();
      assertThat(probes(polytope, point)).as("around %s", point).allMatch(region::contains);
      SharpnessAnalysis own = SharpnessAnalysis.of(polytope, norm);
      assertThat(own.maxShrinkage().upper()).isGreaterThanOrEqualTo(cover.smallestH().lower());
      assertThat(own.k().orElseThrow().condition().lower())
          .isLessThanOrEqualTo(cover.largestK().upper());
    }
  }

  /** Returns points on the segments between the vertices and the point, dense near their ends. */
  private static List<RationalVector> probes(Polytope polytope, RationalVector point) {
    List<RationalVector> ends = new ArrayList<>(polytope.vertices());
    ends.add(point);
    List<RationalVector> probes = new ArrayList<>(ends);
    for (RationalVector from : ends) {
      for (RationalVector to : ends) {
        for (long part : new long[] {2, 9, 1 << 20}) {
          probes.add(from.plus(to.minus(from).times(Rational.of(1, part))));
        }
      }
    }
    return probes.stream().distinct().toList();
  }
}
