package dev.sharpness.analysis.internal.region;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.internal.region.Departure;
import dev.sharpness.sets.internal.region.Game;
import dev.sharpness.sets.internal.region.Level;
import dev.sharpness.sets.internal.region.Patch;
import dev.sharpness.sets.internal.region.Scene;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Encloses the supremum of Sharp(Δ)/Δ by branch and bound over the points and Δ together. A range
 * of Δ between two positive ends is a {@link Zone}; one that reaches down to 0 needs a {@link
 * Departure}. At a cusp or a whisker there is none however small the range, and no upper bound.
 */
final class SlopeSearch {
  /** A range from 0 is cut at this fraction: one that no corridor's half-width is likely to hit. */
  private static final double DESCENT = 1 / Math.PI;

  /** A range from 0 is not cut below this much of H, nor below {@link #FEWEST_SLACKS}. */
  private static final double SMALLEST_FRACTION = 1e-9;

  /** Rounding takes a ratio's sixth digit where Δ is fewer slacks than this. */
  private static final double FEWEST_SLACKS = 1e6;

  /** A cut has helped if it leaves at most this much of a bound's lead over the worst loss. */
  private static final double HELPED = 0.8;

  /** A range from 0 is given up after so many cuts in a row that have not helped. */
  private static final int MOST_IDLE_CUTS = 80;

  /** Once the upper bound is given up, so many steps are left for the lower one. */
  private static final int LAST_STEPS = 1500;

  private sealed interface Case permits Between, FromZero {}

  private record Between(Zone zone) implements Case {}

  /**
   * A patch with the range from 0 to {@code top}.
   *
   * @param acrossPatch whether the cut that made it went through the patch, and not the range
   * @param idleCuts how many cuts before that one have not helped
   */
  private record FromZero(
      Scene.Part part, Patch patch, Level top, boolean acrossPatch, int idleCuts) implements Case {}

  private final Scene scene;
  private final double smallest;
  private final WorstLoss worst;
  private final Frontier<Case> frontier = new Frontier<>();
  private final Map<Level, Zone.End> ends = new HashMap<>();
  private double givenUp;

  private SlopeSearch(Scene scene, Level last, double[] center) {
    this.scene = scene;
    smallest = Math.max(SMALLEST_FRACTION * last.low(), FEWEST_SLACKS * scene.metric().slack());
    worst = new WorstLoss(scene, center);
    for (Scene.Part part : scene.parts()) {
      frontier.add(
          new FromZero(part, part.patch(), last, false, 0), Double.POSITIVE_INFINITY, 0, 0);
    }
  }

  /** Returns the supremum over the shrinkages up to {@code last}, at which the centre is deep. */
  static Enclosure of(Scene scene, Level last, double[] center) {
    SlopeSearch search = new SlopeSearch(scene, last, center);
    int stepsLeft = LAST_STEPS;
    while (stepsLeft > 0 && search.frontier.advance(search.worst.target(), search::step)) {
      stepsLeft -= search.givenUp > search.worst.target() ? 1 : 0;
    }
    double lower = search.worst.lower();
    return new Enclosure(lower, lower, Math.max(lower, Math.nextUp(search.frontier.upper())));
  }

  private void step(Frontier.Entry<Case> entry) {
    Budget.checkMemory(ends.values().stream().mapToDouble(end -> end.shrunk().bytes()).sum());
    if (entry.item() instanceof Between between) {
      refine(between.zone, entry.bound())
          .ifPresentOrElse(
              zones -> zones.forEach(zone -> add(zone, entry.bound())),
              () -> giveUp(entry.bound()));
    } else {
      refine((FromZero) entry.item(), entry.bound());
    }
  }

  private void giveUp(double bound) {
    frontier.close(bound);
    givenUp = Math.max(givenUp, bound);
  }

  private Zone.End end(Level level) {
    return ends.computeIfAbsent(
        level, key -> new Zone.End(new ShrunkSet(scene, level), level.low()));
  }

  private void add(Zone zone, double inherited) {
    double round = RoundRooms.slope(scene, zone.part(), zone.ends().get(1).shrunk().level());
    double across = scene.box().diagonal() * 2 / zone.ends().get(0).unit();
    double bound = Math.min(Math.min(inherited, zone.bound()), Math.min(round, across));
    frontier.add(new Between(zone), bound, worst.target(), zone.bytes());
  }

  /**
   * Works at an end of the range while that explains half of the bound's lead, and else cuts it.
   */
  private Optional<List<Zone>> refine(Zone zone, double bound) {
    Game low = zone.game(0, 0);
    Game high = zone.game(1, 1);
    int index = high.bound() >= low.bound() ? 1 : 0;
    Game game = index == 1 ? high : low;
    if (game.bound() > Math.max(worst.target(), (worst.lower() + bound) / 2)) {
      return worst.refine(zone, index, game, Math.min(bound, game.bound()));
    }
    double bottom = zone.ends().get(0).unit();
    double top = zone.ends().get(1).unit();
    double middle = Math.sqrt(bottom * top);
    return top - bottom < 64 * scene.metric().slack()
        ? Optional.empty()
        : Optional.of(zone.cutAt(end(Level.between(middle, middle))));
  }

  private void refine(FromZero start, double inherited) {
    double round = RoundRooms.slope(scene, start.part, start.top);
    if (round <= worst.target()) {
      frontier.close(round);
      return;
    }
    Departure moves =
        new Departure(
            scene, start.part.conditions(), start.patch, start.top.high(), worst.target());
    double bound = Math.min(Math.min(inherited, round), moves.ratio());
    if (bound <= worst.target()) {
      frontier.close(bound);
      return;
    }
    boolean helped = bound - worst.lower() < HELPED * (inherited - worst.lower());
    int idleCuts = helped ? 0 : start.idleCuts + 1;
    boolean acrossPatch =
        Double.isInfinite(bound)
            ? (moves.isBlocked() && !start.acrossPatch)
                || start.patch.looseness() > start.top.low() / 8
            : helped == start.acrossPatch;
    Optional<List<Patch>> patches = acrossPatch ? moves.split() : Optional.empty();
    if (idleCuts > MOST_IDLE_CUTS || (bound <= givenUp && start.top.low() < 1e6 * smallest)) {
      giveUp(bound);
    } else if (patches.isPresent()) {
      for (Patch patch : patches.get()) {
        add(new FromZero(start.part, patch, start.top, true, idleCuts), bound);
      }
    } else if (start.top.low() > smallest) {
      Level middle = Level.between(DESCENT * start.top.low(), DESCENT * start.top.low());
      add(
          Zone.of(
              start.part,
              start.patch,
              List.of(end(middle), end(start.top)),
              List.of(),
              scene.metric().slack()),
          bound);
      add(new FromZero(start.part, start.patch, middle, false, idleCuts), bound);
    } else {
      giveUp(bound);
    }
  }

  private void add(FromZero start, double bound) {
    frontier.add(start, bound, worst.target(), start.patch.hull().bytes());
  }
}
