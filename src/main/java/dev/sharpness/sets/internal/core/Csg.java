package dev.sharpness.sets.internal.core;

import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Intersection;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Walks a description as a tree of constructive solid geometry. Its inner nodes are the unions,
 * intersections and differences; every other shape is a leaf.
 */
public final class Csg {
  private Csg() {}

  /** Returns the leaves, from left to right. */
  public static List<Shape> leaves(Shape shape) {
    List<Shape> leaves = new ArrayList<>();
    mapLeaves(
        shape,
        leaf -> {
          leaves.add(leaf);
          return leaf;
        });
    return leaves;
  }

  /** Returns the same tree with each leaf replaced. */
  public static Shape mapLeaves(Shape shape, UnaryOperator<Shape> change) {
    UnaryOperator<List<Shape>> each =
        parts -> parts.stream().map(part -> mapLeaves(part, change)).toList();
    if (shape instanceof Union union) {
      return new Union(each.apply(union.parts()));
    }
    if (shape instanceof Intersection all) {
      return new Intersection(each.apply(all.parts()));
    }
    return shape instanceof Difference rest
        ? new Difference(mapLeaves(rest.from(), change), each.apply(rest.removed()))
        : change.apply(shape);
  }
}
