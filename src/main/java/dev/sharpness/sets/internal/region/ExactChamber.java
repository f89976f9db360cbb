package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.ExactProjection;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chamber in exact arithmetic, for a Δ at which it shrinks to something flat: the middle line of
 * a corridor, the centre of a round room. D_Δ is closed and keeps such parts, which floating point
 * cannot tell from nothing.
 *
 * <p>Each barrier's normal is replaced by an exact one that is very near, and its offset by the
 * exact support of what it shields. So a wrong guess loses the flat part, and never invents one.
 */
final class ExactChamber {
  /** How far an exact unit normal may be from the floating-point one. */
  private static final double NEAR = 1e-9;

  private final List<HalfSpace> sides = new ArrayList<>();
  private final List<Barrier> curved;
  private final Metric metric;
  private @Nullable Level level;
  private List<IntegerVector> rows = List.of();
  private List<Barrier> unsettled = List.of();
  private boolean empty;

  ExactChamber(List<Barrier.Flat> flats, List<Barrier> curved, Metric metric) {
    this.curved = curved;
    this.metric = metric;
    flats.forEach(flat -> sides.add(exactly(flat).opposite()));
  }

  /** Returns a half-space that holds everything behind the barrier. */
  private HalfSpace exactly(Barrier.Flat flat) {
    RationalVector normal = facetAlong(flat).orElseGet(() -> simplified(flat.normal()));
    List<Rational> supports =
        flat.touching().stream().flatMap(set -> set.exactSupport(normal).stream()).toList();
    return supports.size() == flat.touching().size()
        ? HalfSpace.of(normal, Collections.max(supports))
        : HalfSpace.of(
            RationalVector.ofBinary(flat.normal()),
            Rational.ofBinary(flat.offset() + metric.slack()));
  }

  private static Optional<RationalVector> facetAlong(Barrier.Flat flat) {
    double[] wanted = unit(flat.normal());
    return flat.touching().stream()
        .flatMap(set -> set instanceof Cell cell ? cell.rows().stream() : Stream.empty())
        .filter(
            row ->
                Doubles.distance(wanted, unit(Arrays.copyOf(row.shadow(), wanted.length))) < NEAR)
        .findFirst()
        .map(IntegerVector::headVector);
  }

  private static double[] unit(double[] direction) {
    return Doubles.times(1 / Doubles.length(direction), direction);
  }

  private static RationalVector simplified(double[] normal) {
    double size = Math.max(Doubles.maxAbs(normal), Doubles.UNDERFLOW);
    return RationalVector.generate(normal.length, i -> fractionNear(normal[i] / size));
  }

  /** Returns the first convergent of the continued fraction that is near enough. */
  private static Rational fractionNear(double number) {
    long[] older = {0, 1};
    long[] newer = {1, 0};
    double rest = number;
    while (true) {
      long whole = (long) Math.floor(rest);
      long[] next = {whole * newer[0] + older[0], whole * newer[1] + older[1]};
      if (Math.abs(number - (double) next[0] / next[1]) < NEAR) {
        return Rational.of(next[0], next[1]);
      }
      older = newer;
      newer = next;
      rest = 1 / (rest - whole);
    }
  }

  double @Nullable [] project(double[] point, Level wanted) {
    if (!wanted.equals(level)) {
      shrinkTo(wanted);
    }
    Optional<IntegerVector> nearest =
        empty
            ? Optional.empty()
            : ExactProjection.nearest(
                rows, IntegerVector.point(RationalVector.ofBinary(point)), new int[0]);
    empty = nearest.isEmpty();
    return nearest
        .map(found -> found.toPoint().toDoubles())
        .filter(found -> unsettled.stream().allMatch(wall -> isClear(wall, found, wanted)))
        .orElse(null);
  }

  private boolean isClear(Barrier wall, double[] point, Level wanted) {
    return wall.tangent(point, point, metric, metric.slack()).distance()
        >= wanted.high() + 2 * metric.slack();
  }

  private void shrinkTo(Level wanted) {
    Norm norm = metric.ball().norm();
    List<IntegerVector> shrunk = new ArrayList<>();
    if (!sides.isEmpty()) {
      shrunk.addAll(Rows.of(Polytope.of(sides).shrink(wanted.exact(), norm)));
    }
    List<Barrier> others = new ArrayList<>();
    for (Barrier barrier : curved) {
      Optional<Ball> room =
          barrier instanceof Barrier.Within wall ? wall.body().asBall() : Optional.empty();
      room.filter(ball -> ball.norm().equals(norm) && ball.radius().compareTo(wanted.exact()) >= 0)
          .filter(ball -> ball.radius().toDouble() - wanted.high() < NEAR)
          .ifPresentOrElse(
              ball -> shrunk.addAll(new Extent(ball.center(), ball.center()).rows()),
              () -> others.add(barrier));
    }
    level = wanted;
    rows = shrunk;
    unsettled = others;
    empty = shrunk.isEmpty();
  }
}
