package dev.sharpness.report.html.geometry;

import java.util.ArrayList;
import java.util.List;

/** Turns the shards of a set into what the page draws. */
final class Parts {
  /** Beyond this many faces a solid is a blur, and too slow to turn. */
  private static final int MOST_FACES = 6000;

  /** A ring with more corners than this has many that no one can see. */
  private static final int MOST_CORNERS = 500;

  private Parts() {}

  /**
   * Returns the union of shards, which may overlap: one solid in space, and otherwise a part for
   * each.
   */
  static List<Part> of(List<Shard> shards, Viewport viewport, boolean curved) {
    List<Shard> present = shards.stream().filter(shard -> !shard.isEmpty()).toList();
    if (viewport.dimension() < 3) {
      return present.stream().map(shard -> Part.through(thinned(shard.corners()))).toList();
    }
    Part solid = Skin.of(withoutOverlaps(present), curved);
    if (solid.faces().size() > MOST_FACES) {
      throw new CannotDrawException("the solid has too many faces");
    }
    return List.of(solid);
  }

  private static List<double[]> thinned(List<double[]> ring) {
    return ring.size() > MOST_CORNERS ? Rings.simplified(ring, Carving.FINE.tolerance) : ring;
  }

  private static List<Shard> withoutOverlaps(List<Shard> shards) {
    List<Shard> result = new ArrayList<>();
    for (int i = 0; i < shards.size(); i++) {
      List<Shard> rest = List.of(shards.get(i));
      for (Shard earlier : shards.subList(0, i)) {
        rest = earlier.solid() ? Shard.minus(rest, earlier) : rest;
      }
      result.addAll(rest);
    }
    return result;
  }
}
