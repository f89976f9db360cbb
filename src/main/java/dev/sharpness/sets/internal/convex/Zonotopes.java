package dev.sharpness.sets.internal.convex;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.AffineImage;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.MinkowskiSum;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Zonotope;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The facets of a zonotope: each is parallel to m − 1 independent generators, and lies Σ|normal·g|
 * from the centre.
 */
public final class Zonotopes {
  /** Above this many choices of generators, a zonotope is left to the oracle. */
  private static final int MAX_CHOICES = 5_000;

  /** What a facet takes, for each of its coordinates. */
  private static final double BYTES = 500;

  /** A small zonotope becomes a hull, which is written without rounded scales. */
  private static final int MAX_HULL_DIMENSION = 3;

  private static final int MAX_HULL_FACETS = 200;

  private final Zonotope zonotope;
  private final boolean unitRows;
  private final Map<IntegerVector, HalfSpace> facets = new LinkedHashMap<>();

  /** The generators in whole numbers, over {@link #denominator}. */
  private final List<BigInteger[]> whole;

  private final BigInteger denominator;

  private Zonotopes(Zonotope zonotope, boolean unitRows) {
    this.unitRows = unitRows;
    this.zonotope = zonotope;
    denominator =
        zonotope.generators().stream()
            .map(g -> IntegerVector.point(g).last())
            .reduce(BigInteger.ONE, Integers::lcm);
    whole =
        zonotope.generators().stream()
            .map(g -> IntegerVector.point(g.times(Rational.of(denominator))).head())
            .toList();
  }

  /**
   * Returns the polytope, or the zonotope if it has too many facets. A zonotope's rows have no
   * scale of their own, so the polytope is a hull or has rows of length 1, up to rounding.
   */
  static Shape normalForm(Zonotope given) {
    int m = given.dimension();
    Zonotope zonotope = new Zonotope(given.center(), merged(given.generators()));
    List<RationalVector> across = Matrices.nullSpace(m, zonotope.generators());
    int rank = m - across.size();
    if (choices(zonotope.generators().size(), rank - 1) > MAX_CHOICES) {
      return zonotope;
    }
    return Budget.current()
        .share(TimePolicy.PRELIMINARY_SHARE)
        .atLeast(TimePolicy.SETUP_SECONDS)
        .<Shape>callOrElse(() -> new Zonotopes(zonotope, true).polytope(across), () -> zonotope);
  }

  /** Returns the polytope, however many facets it has, with normals in whole numbers. */
  static Polytope listed(Zonotope form) {
    return new Zonotopes(form, false)
        .polytope(Matrices.nullSpace(form.dimension(), form.generators()));
  }

  /** Recognises a zonotope, a box or a segment, and their images and sums, without any facets. */
  public static Optional<Zonotope> described(Shape shape) {
    Shape bare = ConvexShapes.unwrap(shape);
    if (bare instanceof AffineImage image) {
      return described(image.source()).map(source -> image(image, source));
    }
    if (bare instanceof MinkowskiSum sum) {
      List<Zonotope> parts =
          sum.parts().stream().flatMap(part -> described(part).stream()).toList();
      RationalVector origin = RationalVector.zero(sum.dimension());
      return Optional.of(
              new Zonotope(
                  parts.stream().map(Zonotope::center).reduce(origin, RationalVector::plus),
                  merged(parts.stream().flatMap(part -> part.generators().stream()).toList())))
          .filter(all -> parts.size() == sum.parts().size());
    }
    if (bare instanceof Ball ball && ball.norm().equals(Norm.INFINITY)) {
      return Optional.of(
          new Zonotope(ball.center(), Matrices.scalar(ball.dimension(), ball.radius())));
    }
    if (bare instanceof Polytope polytope) {
      List<RationalVector> ends = polytope.givenPoints();
      if (ends.isEmpty() || ends.size() > 2) {
        return ofBox(polytope);
      }
      RationalVector half = ends.get(ends.size() - 1).minus(ends.get(0)).times(Rational.of(1, 2));
      return Optional.of(new Zonotope(ends.get(0).plus(half), List.of(half)));
    }
    return bare instanceof Zonotope zonotope ? Optional.of(zonotope) : Optional.empty();
  }

  static Zonotope image(AffineImage map, Zonotope source) {
    return new Zonotope(
        ConvexImages.apply(map, source.center()),
        source.generators().stream().map(g -> Matrices.apply(map.matrix(), g)).toList());
  }

  private Polytope polytope(List<RationalVector> across) {
    across.forEach(this::addSlab);
    choose(new ArrayList<>(across), 0);
    Polytope polytope = Polytope.of(List.copyOf(facets.values()));
    Polyhedron.of(polytope).adoptFacets();
    boolean small = zonotope.dimension() <= MAX_HULL_DIMENSION && facets.size() <= MAX_HULL_FACETS;
    return small ? Polytope.hull(polytope.vertices()) : polytope;
  }

  /** Returns a polytope as a zonotope, if it is given by the rows of a box with a point in it. */
  static Optional<Zonotope> ofBox(Polytope polytope) {
    boolean aligned =
        polytope.givenGenerators().isEmpty()
            && polytope.rows().stream()
                .allMatch(
                    row -> row.normal().toList().stream().filter(a -> a.signum() != 0).count() < 2);
    if (!aligned || polytope.isEmpty() || !polytope.isBounded()) {
      return Optional.empty();
    }
    int m = polytope.dimension();
    ExactBox box = ExactBox.ofSupport(m, polytope::support);
    RationalVector half = box.upper().minus(box.center());
    List<RationalVector> generators =
        IntStream.range(0, m).mapToObj(i -> RationalVector.unit(m, i).times(half.get(i))).toList();
    return Optional.of(new Zonotope(box.center(), generators));
  }

  /** Drops zero generators, and adds up parallel ones. */
  private static List<RationalVector> merged(List<RationalVector> generators) {
    Map<RationalVector, RationalVector> byLine = new LinkedHashMap<>();
    for (RationalVector generator : generators) {
      generator.toList().stream()
          .filter(entry -> entry.signum() != 0)
          .findFirst()
          .ifPresent(
              lead ->
                  byLine.merge(
                      generator.times(Rational.ONE.dividedBy(lead)),
                      generator.times(Rational.of(lead.signum())),
                      RationalVector::plus));
    }
    return List.copyOf(byLine.values());
  }

  private static double choices(int from, int count) {
    double result = 1;
    for (int i = 0; i < count; i++) {
      result = result * (from - i) / (i + 1);
    }
    return result;
  }

  private void choose(List<RationalVector> chosen, int next) {
    int m = zonotope.dimension();
    int missing = m - 1 - chosen.size();
    if (missing == 0) {
      Budget.current().check();
      Budget.checkMemory(BYTES * m * facets.size());
      List<RationalVector> normals = Matrices.nullSpace(m, chosen);
      if (normals.size() == 1) {
        addSlab(normals.get(0));
      }
    }
    for (int i = next; missing > 0 && i + missing <= zonotope.generators().size(); i++) {
      chosen.add(zonotope.generators().get(i));
      choose(chosen, i + 1);
      chosen.remove(chosen.size() - 1);
    }
  }

  /** Adds the two facets across a direction in whole numbers. */
  private void addSlab(RationalVector direction) {
    BigInteger[] entries = IntegerVector.point(direction).head();
    BigInteger sum =
        whole.stream()
            .map(g -> Integers.dot(entries, g).abs())
            .reduce(BigInteger.ZERO, BigInteger::add);
    Rational length = unitRows ? NormBounds.of(Norm.EUCLIDEAN, direction).upper() : Rational.ONE;
    RationalVector unit = direction.times(Rational.ONE.dividedBy(length));
    Rational reach = Rational.of(sum, denominator).dividedBy(length);
    for (RationalVector normal : List.of(unit, unit.negate())) {
      Rational offset = normal.dot(zonotope.center()).plus(reach);
      facets.putIfAbsent(IntegerVector.row(normal, offset), HalfSpace.of(normal, offset));
    }
  }
}
