package dev.sharpness.sets.internal.cover.planar;

import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import dev.sharpness.sets.internal.core.Box;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a set looks like in an arbitrarily small disc around a point.
 *
 * <p>The n germs of the edges through the point cut that disc into cells: germ i is cell 2i, the
 * sector after it is cell 2i + 1, and the point is cell 2n. Each primitive is a union of cells, so
 * union, intersection, difference and closure are operations on bits.
 */
final class Star {
  /**
   * A part of the set's interior at the point, counter-clockwise from one boundary germ to the
   * next.
   *
   * @param cusp whether its angle is zero
   */
  record Wedge(Germ first, Germ last, boolean cusp) {}

  private final Surd point;
  private final Box near;
  private final IdentityHashMap<Shape, Primitive> primitives;
  private final IdentityHashMap<Primitive, List<DirectedEdge>> touching = new IdentityHashMap<>();
  private final List<Germ> germs;
  private final int around;
  private final BitSet inside;

  /** Takes the primitive of each leaf that is not empty. */
  Star(Surd point, Shape shape, IdentityHashMap<Shape, Primitive> primitives) {
    this.point = point;
    this.near = point.box();
    this.primitives = primitives;
    Set<Germ> found = new HashSet<>();
    for (Primitive primitive : primitives.values()) {
      for (DirectedEdge edge : primitive.edgesThrough(point, near)) {
        touching.computeIfAbsent(primitive, key -> new ArrayList<>()).add(edge);
        found.addAll(List.of(edge.heading(), edge.heading().reversed()));
      }
    }
    germs = found.stream().sorted(Germ.around(point)).toList();
    around = 2 * germs.size();
    inside = cells(shape);
  }

  private BitSet cells(Shape shape) {
    BitSet cells = new BitSet();
    if (shape instanceof Union union) {
      union.parts().forEach(part -> cells.or(cells(part)));
    } else if (shape instanceof Intersection all) {
      cells.set(0, around + 1);
      all.parts().forEach(part -> cells.and(cells(part)));
    } else if (shape instanceof Difference rest) {
      cells.or(cells(rest.from()));
      rest.removed().forEach(part -> cells.andNot(cells(part)));
      close(cells);
    } else if (primitives.containsKey(shape)) {
      mark(Objects.requireNonNull(primitives.get(shape)), cells);
    }
    return cells;
  }

  private void close(BitSet cells) {
    for (int sector = 1; sector < around; sector += 2) {
      if (cells.get(sector)) {
        cells.set(sector - 1);
        cells.set((sector + 1) % around);
      }
    }
    cells.set(around, !cells.isEmpty());
  }

  private void mark(Primitive primitive, BitSet cells) {
    List<DirectedEdge> edges = touching.get(primitive);
    if (edges == null) {
      cells.set(0, around + 1, primitive.surrounds(point, near));
      return;
    }
    cells.set(around);
    int leaving = 0;
    int arriving = 0;
    for (DirectedEdge edge : edges) {
      if (!edge.endsAt(point)) {
        leaving = 2 * germs.indexOf(edge.heading());
        cells.set(leaving);
      }
      if (!edge.startsAt(point)) {
        arriving = 2 * germs.indexOf(edge.heading().reversed());
        cells.set(arriving);
      }
    }
    for (int cell = leaving; primitive.solid() && cell != arriving; cell = (cell + 1) % around) {
      cells.set(cell);
    }
  }

  Surd point() {
    return point;
  }

  /** Returns the germs of all edges through the point, on the boundary or not. */
  List<Germ> germs() {
    return germs;
  }

  boolean isInSet() {
    return inside.get(around);
  }

  /** Returns whether the point is in the set, and not in its interior. */
  boolean isOnBoundary() {
    return isInSet() && inside.cardinality() <= around;
  }

  private boolean holds(int cell) {
    return inside.get(Math.floorMod(cell, around));
  }

  /** Returns the germs that are in the set while neither side of them is. */
  List<Germ> whiskers() {
    return IntStream.range(0, germs.size())
        .filter(i -> holds(2 * i) && !holds(2 * i - 1) && !holds(2 * i + 1))
        .mapToObj(germs::get)
        .toList();
  }

  List<Wedge> wedges() {
    List<Wedge> wedges = new ArrayList<>();
    for (int i = 0; i < germs.size(); i++) {
      if (holds(2 * i + 1) && !holds(2 * i - 1)) {
        int end = i + 1;
        while (holds(2 * end + 1)) {
          end++;
        }
        Germ first = germs.get(i);
        Germ last = germs.get(end % germs.size());
        wedges.add(new Wedge(first, last, end < germs.size() && runTogether(first, last)));
      }
    }
    return wedges;
  }

  boolean runTogether(Germ first, Germ second) {
    Surd one = first.direction(point);
    Surd other = second.direction(point);
    return one.turnTo(other) == 0 && one.dotSign(other) > 0;
  }

  /** Returns whether the boundary just passes through, along one curve. */
  boolean isSmooth() {
    List<Wedge> wedges = wedges();
    return wedges.size() == 1 && wedges.get(0).first().equals(wedges.get(0).last().reversed());
  }
}
