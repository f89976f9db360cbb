package dev.sharpness.sets.internal.volume;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Lines;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.polytope.Block;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The volume of a polytope: the product of its blocks', each from its vertices. */
public final class PolytopeVolume {
  static final RationalInterval NONE = RationalInterval.exactly(Rational.ZERO);

  /** In fewer dimensions, or with fewer vertices, the faces are few. */
  private static final int HIGH_DIMENSION = 5;

  private static final int MANY_VERTICES = 100;

  private PolytopeVolume() {}

  /**
   * Returns the volume of a bounded polytope, to far below a double's precision. If the vertices or
   * faces are too many for the budget, it is between those of a body inside and a box around.
   */
  public static RationalInterval of(Polytope polytope) {
    if (polytope.isHull()
        && Budget.current()
            .share(TimePolicy.EVEN_SHARE)
            .attempt(() -> Polyhedron.of(polytope).chebyshevCenter())
            .isEmpty()) {
      return new RationalInterval(Rational.ZERO, of(ExactBox.of(polytope.givenPoints())));
    }
    if (!polytope.hasInterior()) {
      return NONE;
    }
    List<Block> blocks = Polyhedron.of(polytope).finestBlocks();
    return Block.each(blocks, b -> of(blocks.get(b).geometry())).stream()
        .reduce(PolytopeVolume::product)
        .orElseThrow();
  }

  static Rational of(ExactBox box) {
    return box.size().toList().stream().reduce(Rational.ONE, Rational::times);
  }

  /** Multiplies two numbers that are not negative. */
  static RationalInterval product(RationalInterval one, RationalInterval other) {
    return new RationalInterval(one.lower().times(other.lower()), one.upper().times(other.upper()));
  }

  /** Returns a power with a whole exponent that is not negative. */
  public static Rational power(Rational base, int exponent) {
    return Rational.of(base.numerator().pow(exponent), base.denominator().pow(exponent));
  }

  static Rational factorial(int m) {
    return IntStream.rangeClosed(1, m).mapToObj(Rational::of).reduce(Rational.ONE, Rational::times);
  }

  private static RationalInterval of(Polyhedron body) {
    Pyramids pyramids = new Pyramids(body);
    Supplier<RationalInterval> exact =
        () -> {
          boolean large =
              body.dimension() >= HIGH_DIMENSION && body.vertices().size() >= MANY_VERTICES;
          return (large
                  ? VertexCones.volume(body, inner(body))
                  : Optional.<RationalInterval>empty())
              .orElseGet(pyramids::volume);
        };
    Supplier<RationalInterval> rough =
        () ->
            new RationalInterval(
                inner(body).max(pyramids.soFar()),
                of(ExactBox.ofRows(body.dimension(), body.rows()).orElseThrow()));
    return Budget.current()
        .share(TimePolicy.MAIN_SHARE)
        .atLeast(TimePolicy.INNER_LOOP_SECONDS)
        .callOrElse(exact, () -> Budget.current().atLeast(TimePolicy.SETUP_SECONDS).call(rough));
  }

  /**
   * Returns the volume of the largest cube, or of the hull of the axes' chords through its centre.
   */
  private static Rational inner(Polyhedron body) {
    int m = body.dimension();
    IntegerVector center = IntegerVector.point(body.chebyshevCenter().point());
    Function<RationalVector, RationalVector> end =
        u -> Lines.shoot(body.rows(), center, IntegerVector.row(u, Rational.ZERO)).toPoint();
    Rational chords = Rational.ONE;
    for (RationalVector axis : Matrices.identity(m)) {
      Budget.current().check();
      chords = chords.times(end.apply(axis).minus(end.apply(axis.negate())).dot(axis));
    }
    Rational cube = power(body.chebyshevCenter().depth().times(Rational.of(2)), m);
    return cube.max(chords.dividedBy(factorial(m)));
  }
}
