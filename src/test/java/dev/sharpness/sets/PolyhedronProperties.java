package dev.sharpness.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/**
 * Polyhedra that may be unbounded or flat: their two descriptions, sums, differences and shadows.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class PolyhedronProperties {
  static List<RationalVector> vectors(Random random, int count, int m) {
    return Stream.generate(
            () -> RationalVector.generate(m, i -> Rational.of(random.nextInt(-3, 4))))
        .limit(count)
        .toList();
  }

  /** Returns rows that a point satisfies, some of them as equalities. */
  private static Polytope rows(Random random, int m, int count) {
    RationalVector inside = vectors(random, 1, m).get(0);
    List<HalfSpace> rows = new ArrayList<>();
    for (RationalVector normal : vectors(random, count, m)) {
      HalfSpace row = HalfSpace.of(normal, normal.dot(inside));
      boolean equality = random.nextInt(8) == 0;
      rows.addAll(
          equality
              ? List.of(row, row.opposite())
              : List.of(row.movedIn(Rational.of(-random.nextInt(4)))));
    }
    return Polytope.of(rows);
  }

  private static Polytope generated(Random random, int m) {
    return Polytope.of(
        new Generators(
            vectors(random, random.nextInt(1, 6), m),
            vectors(random, random.nextInt(3), m),
            vectors(random, random.nextInt(4) / 3, m)));
  }

  /** Small entries make many generators parallel, coplanar or zero, and some zonotopes flat. */
  @Property(seed = "1306", tries = 40)
  void aZonotopeIsTheHullOfItsSignedSums(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(1, 6);
    List<RationalVector> generators =
        Stream.generate(
                () -> RationalVector.generate(m, i -> Rational.of(random.nextInt(-1, 2), 3)))
            .limit(random.nextInt(8))
            .toList();
    RationalVector center = vectors(random, 1, m).get(0);
    List<RationalVector> sums = List.of(center);
    for (RationalVector g : generators) {
      sums = sums.stream().flatMap(x -> Stream.of(x.plus(g), x.minus(g))).distinct().toList();
    }
    Polytope hull = Polytope.hull(sums);
    Polytope listed = new Zonotope(center, generators).prepare().toPolytope().orElseThrow();
    assertThat(listed.vertices()).containsExactlyInAnyOrderElementsOf(hull.vertices());
    assertThat(listed.rows()).hasSameSizeAs(hull.rows());
    assertThat(listed.contains(hull)).isTrue();
  }

  /** The sum is worked out by its vertices, and subtracted by the supports of its terms. */
  @Property(seed = "1307", tries = 25)
  void aTubeIsSubtractedAsItsPolyhedronIs(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(1, 4);
    Polytope box =
        Polytope.box(
            vectors(random, 1, m).get(0), RationalVector.generate(m, i -> Rational.of(7, 2)));
    Polytope cut = box.intersect(rows(random, m, 3));
    List<Shape> kinds =
        List.of(
            box,
            cut.isEmpty() ? box : cut,
            Polytope.hull(vectors(random, 4, m)),
            new Zonotope(vectors(random, 1, m).get(0), vectors(random, 2, m)));
    List<Shape> terms = new ArrayList<>();
    for (int k = 1; k <= 4; k++) {
      Rational scale = Rational.of(1, k);
      terms.add(
          new AffineImage(
              vectors(random, m, m).stream().map(row -> row.times(scale)).toList(),
              vectors(random, 1, m).get(0),
              kinds.get(random.nextInt(kinds.size()))));
    }
    Shape tube = new MinkowskiSum(terms);
    Polytope limits =
        Polytope.of(
            vectors(random, 6, m).stream()
                .map(a -> HalfSpace.of(a.times(Rational.of(1, 7)), Rational.of(1000)))
                .toList());
    assertThat(((Polytope) MinkowskiDifference.of(limits, tube).shape()).rows())
        .isEqualTo(limits.minus(tube.prepare().toPolytope().orElseThrow()).rows());
  }

  @Property(seed = "1308", tries = 60)
  void polygonsSegmentsAndPointsAddUpEdgeByEdge(@ForAll long seed) {
    Random random = new Random(seed);
    List<RationalVector> one = vectors(random, random.nextInt(1, 7), 2);
    List<RationalVector> other = vectors(random, random.nextInt(1, 7), 2);
    Polytope all = Polytope.hull(one.stream().flatMap(x -> other.stream().map(x::plus)).toList());
    assertThat(Polytope.hull(one).plus(Polytope.hull(other)).givenPoints())
        .containsExactlyInAnyOrderElementsOf(all.vertices());
  }

  static void assertSameSet(Polytope one, Polytope other) {
    assertThat(one.contains(other) && other.contains(one))
        .as("%s and %s", one.rows(), other.rows())
        .isTrue();
  }

  @Property(seed = "1301", tries = 150)
  void inequalitiesToGeneratorsAndBackKeepTheSet(@ForAll long seed) {
    Random random = new Random(seed);
    Polytope given = rows(random, random.nextInt(1, 5), random.nextInt(1, 8));
    Generators found = given.generators();
    assertSameSet(given, Polytope.of(Polytope.of(found).rows()));
    assertSameSet(given, given.withEqualities());
    for (RationalVector ray : found.rays()) {
      List<RationalVector> others = found.rays().stream().filter(r -> !r.equals(ray)).toList();
      assertThat(
              Polytope.of(new Generators(found.vertices(), others, found.lines())).contains(given))
          .isFalse();
    }
    assertThat(given.withEqualities().irredundantRows().size())
        .isEqualTo(Polytope.of(found).withEqualities().irredundantRows().size());
  }

  @Property(seed = "1302", tries = 60)
  void subtractingWhatWasAddedGivesTheSetBack(@ForAll long seed) {
    Random random = new Random(seed);
    int m = random.nextInt(1, 4);
    Polytope set = generated(random, m);
    List<RationalVector> rays = random.nextBoolean() ? set.generators().rays() : List.of();
    Polytope errors =
        Polytope.of(new Generators(vectors(random, random.nextInt(1, 5), m), rays, List.of()));
    MinkowskiDifference back = MinkowskiDifference.of(set.plus(errors), errors);
    assertThat(back.isExact()).isTrue();
    assertSameSet(set, (Polytope) back.shape());
  }

  @Property(seed = "1303", tries = 25)
  void aShadowIsTheHullOfTheProjectedGenerators(@ForAll long seed) {
    Random random = new Random(seed);
    Polytope source = rows(random, 7, random.nextInt(5, 11));
    if (random.nextBoolean()) {
      source = Polytope.of(Polytope.hull(vectors(random, 9, 7)).rows());
    }
    int m = random.nextInt(1, 5);
    List<RationalVector> matrix = new ArrayList<>(vectors(random, m, 7));
    matrix.set(0, matrix.get(random.nextInt(m)));
    RationalVector offset = vectors(random, 1, m).get(0);
    assertSameSet(
        source.image(matrix, offset), Polytope.of(source.generators()).image(matrix, offset));
  }

  @Property(seed = "1304", tries = 2)
  void aLargeSumIsTheHullOfAllSums(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<List<RationalVector>> curve =
        () ->
            random
                .ints(-99, 100)
                .distinct()
                .limit(22)
                .mapToObj(t -> RationalVector.of(t, t * t, t % 2))
                .toList();
    List<RationalVector> one = curve.get();
    List<RationalVector> other = curve.get();
    assertThat(Polytope.hull(one).plus(Polytope.hull(other)).vertices())
        .hasSameElementsAs(
            Polytope.hull(one.stream().flatMap(x -> other.stream().map(x::plus)).toList())
                .vertices());
  }

  /** The errors lie along an axis and all data are whole, so a fine grid decides exactly. */
  @Property(seed = "1305", tries = 25)
  void anUnboundedOrFlatUnionKeepsThePointsThatKeepTheMargin(@ForAll long seed) {
    Random random = new Random(seed);
    List<Polytope> parts = Stream.generate(() -> slab(random)).limit(3).toList();
    Shape errors = Polytope.hull(new double[] {0, 0}, new double[] {2, 0});
    PreparedShape left;
    try {
      left = MinkowskiDifference.of(new Union(List.copyOf(parts)), errors).shape().prepare();
    } catch (OutsideTheoryException nothingLeft) {
      left = Polytope.box(new double[] {1, 1}, new double[] {0, 0}).prepare();
    }
    for (int k = 0; k < 21 * 21; k++) {
      double x = k % 21 / 2.0 - 5;
      double y = Math.floorDiv(k, 21) / 2.0 - 5;
      boolean safe =
          IntStream.rangeClosed(0, 8)
              .allMatch(
                  i -> parts.stream().anyMatch(p -> p.contains(RationalVector.of(x + i / 4.0, y))));
      assertThat(left.contains(RationalVector.of(x, y))).as("(%s, %s)", x, y).isEqualTo(safe);
    }
  }

  /** Returns a box that lacks one side, and is often flat. */
  private static Polytope slab(Random random) {
    RationalVector lower = vectors(random, 1, 2).get(0);
    List<HalfSpace> rows =
        new ArrayList<>(
            Polytope.box(lower, lower.plus(RationalVector.of(random.nextInt(3), random.nextInt(3))))
                .rows());
    rows.remove(random.nextInt(4));
    return Polytope.of(rows);
  }
}
