package dev.sharpness.sets.internal.commons;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBounds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.Precision;

/**
 * Makes floating-point corners and planes exact, and gives those that are nearly equal one value.
 */
final class Snapping {
  /**
   * The error that a few constructions leave in a number, relative to the largest beside it. It is
   * far below any usual tolerance, so snapping moves nothing that a region can tell apart.
   */
  private static final double NOISE = 2e-14;

  private record Known<T>(double[] rounded, T exact) {}

  private final List<Known<RationalVector>> points = new ArrayList<>();
  private final List<Known<RationalVector>> normals = new ArrayList<>();
  private final Map<RationalVector, List<Known<Rational>>> offsets = new HashMap<>();

  /** Returns the exact point, for a region whose coordinates reach {@code size}. */
  RationalVector point(double[] point, double size, Precision.DoubleEquivalence precision) {
    return lookUp(points, point, precision, () -> simplest(point, size));
  }

  /** Returns normal·x ≤ offset for a unit normal; parallel planes stay exactly parallel. */
  HalfSpace halfSpace(double[] normal, double offset, Precision.DoubleEquivalence precision) {
    double[] opposite = Doubles.times(-1, normal);
    if (find(normals, opposite, precision).isPresent()) {
      return halfSpace(opposite, -offset, precision).opposite();
    }
    double scale = 1 / Doubles.maxAbs(normal);
    RationalVector exact =
        lookUp(normals, normal, precision, () -> simplest(Doubles.times(scale, normal), 1));
    double[] level = {offset};
    Rational exactOffset =
        lookUp(
            offsets.computeIfAbsent(exact, key -> new ArrayList<>()),
            level,
            precision,
            () ->
                precision.eqZero(offset)
                    ? Rational.ZERO
                    : simplest(Doubles.times(scale, level), Math.abs(scale * offset)).get(0));
    Rational unit = Rational.ONE.dividedBy(NormBounds.of(Norm.EUCLIDEAN, exact).upper());
    return HalfSpace.of(exact.times(unit), exactOffset.times(unit));
  }

  private static RationalVector simplest(double[] numbers, double size) {
    Rational error = Rational.ofBinary(NOISE * size);
    return RationalVector.generate(
        numbers.length,
        i -> RationalInterval.about(Rational.ofBinary(numbers[i]), error).simplest());
  }

  private static <T> T lookUp(
      List<Known<T>> known,
      double[] rounded,
      Precision.DoubleEquivalence precision,
      Supplier<T> fresh) {
    return find(known, rounded, precision)
        .orElseGet(
            () -> {
              T exact = fresh.get();
              known.add(new Known<>(rounded, exact));
              return exact;
            });
  }

  private static <T> Optional<T> find(
      List<Known<T>> known, double[] rounded, Precision.DoubleEquivalence precision) {
    return known.stream()
        .filter(old -> precision.eqZero(Doubles.distance(old.rounded, rounded)))
        .findFirst()
        .map(Known::exact);
  }
}
