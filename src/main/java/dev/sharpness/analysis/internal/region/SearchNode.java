package dev.sharpness.analysis.internal.region;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.internal.depth.InnerConvexSet;
import dev.sharpness.sets.internal.depth.LocalPiece;
import dev.sharpness.sets.internal.depth.Patch;
import dev.sharpness.sets.internal.distance.Linearization;
import dev.sharpness.sets.internal.distance.MinimaxBound;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A patch of the set with a range of Δ, and a bound on the loss there: the distance to D_Δ, divided
 * by Δ where the slope is wanted.
 *
 * <p>The distance to a shrunk chamber is convex in the point and Δ together. So a {@link
 * MinimaxBound} among chambers, on the patch's vertices at the two ends of the range, bounds the
 * loss throughout.
 */
final class SearchNode {
  /** One end of the range, and what a distance there is divided by. */
  record End(ShrunkSet shrunk, double unit) {}

  /** A chamber, and at each end the distances to it, unless nothing is left of it there. */
  private record Guide(InnerConvexSet chamber, List<Optional<List<Linearization>>> samples) {}

  private final LocalPiece part;
  private final Patch patch;
  private final List<End> ends;
  private final List<Guide> guides;
  private final double slack;

  private SearchNode(
      LocalPiece part, Patch patch, List<End> ends, List<Guide> guides, double slack) {
    this.part = part;
    this.patch = patch;
    this.ends = ends;
    this.guides = guides;
    this.slack = slack;
  }

  static SearchNode of(
      LocalPiece part, Patch patch, List<End> ends, List<InnerConvexSet> chambers, double slack) {
    SearchNode zone = new SearchNode(part, patch, ends, List.of(), slack);
    for (InnerConvexSet chamber : chambers) {
      zone = zone.with(chamber);
    }
    return zone;
  }

  LocalPiece part() {
    return part;
  }

  Patch patch() {
    return patch;
  }

  List<End> ends() {
    return ends;
  }

  int chamberCount() {
    return guides.size();
  }

  /** Returns about how much memory the zone takes. */
  double bytes() {
    return patch.hull().bytes() * (1 + guides.size());
  }

  SearchNode with(InnerConvexSet chamber) {
    Guide guide = new Guide(chamber, ends.stream().map(end -> distances(chamber, end)).toList());
    return new SearchNode(
        part, patch, ends, Stream.concat(guides.stream(), Stream.of(guide)).toList(), slack);
  }

  private Optional<List<Linearization>> distances(InnerConvexSet chamber, End end) {
    List<Linearization> samples = new ArrayList<>();
    for (double[] corner : patch.hull().points()) {
      Budget.current().check();
      double[] to = chamber.project(corner, end.shrunk.level());
      if (to == null) {
        return Optional.empty();
      }
      samples.add(Linearization.ofMove(corner, to));
    }
    return Optional.of(samples);
  }

  /** Returns the distances from the vertices to the last chamber at one end. */
  Optional<List<Linearization>> newest(int end) {
    return guides.get(guides.size() - 1).samples.get(end);
  }

  /** Returns the game over the ends from {@code first} to {@code last}. */
  MinimaxBound game(int first, int last) {
    List<Guide> usable = usable(first, last);
    int count = patch.hull().points().length;
    if (usable.isEmpty()) {
      return MinimaxBound.without(count * (last - first + 1));
    }
    double[][] losses = new double[usable.size()][count * (last - first + 1)];
    for (int k = 0; k < losses.length; k++) {
      for (int e = first; e <= last; e++) {
        List<Linearization> samples = usable.get(k).samples.get(e).orElseThrow();
        for (int v = 0; v < count; v++) {
          losses[k][(e - first) * count + v] = (samples.get(v).value() + slack) / ends.get(e).unit;
        }
      }
    }
    return MinimaxBound.of(losses);
  }

  private List<Guide> usable(int first, int last) {
    return guides.stream()
        .filter(
            guide -> guide.samples.subList(first, last + 1).stream().allMatch(Optional::isPresent))
        .toList();
  }

  /** Returns the bound on the whole zone. */
  double bound() {
    return game(0, ends.size() - 1).bound();
  }

  /** Returns the chambers that some game needs, and the last one. */
  List<InnerConvexSet> neededChambers() {
    Set<InnerConvexSet> needed = new LinkedHashSet<>();
    for (int first = 0; first < ends.size(); first++) {
      for (int last = first; last < ends.size(); last++) {
        game(first, last).needed(usable(first, last)).forEach(guide -> needed.add(guide.chamber));
      }
    }
    return List.copyOf(needed);
  }

  /** Returns the zones of some smaller patches. */
  List<SearchNode> over(List<Patch> patches) {
    List<InnerConvexSet> chambers = neededChambers();
    return patches.stream().map(smaller -> of(part, smaller, ends, chambers, slack)).toList();
  }

  /** Returns the zones of the ranges below and above a shrinkage. */
  List<SearchNode> cutAt(End middle) {
    List<InnerConvexSet> chambers = neededChambers();
    return List.of(
        of(part, patch, List.of(ends.get(0), middle), chambers, slack),
        of(part, patch, List.of(middle, ends.get(1)), chambers, slack));
  }
}
