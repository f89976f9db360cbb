package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.HalfSpace;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.Csg;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The section of a solid of revolution through its axis. It has the solid's diameter and, in the
 * Euclidean norm, its H and its sharpness.
 *
 * <p>Suppose that in some coordinates all the balls of a description have one centre, and no row
 * has an entry. Then the set is invariant under rotations of those coordinates, and so is D_Δ. A
 * point's nearest and farthest points lie in the plane through it and the axis, so one of the
 * coordinates stands for all. A spherical shell becomes two intervals, where its maxima are points
 * and not spheres.
 */
public final class MeridianSection {
  private final Shape shape;

  /** The coordinates of the section. */
  private final int[] kept;

  /** A point of the axis, which gives the other coordinates. */
  private final RationalVector axis;

  private MeridianSection(Shape shape, int[] kept, RationalVector axis) {
    this.kept = kept;
    this.axis = axis;
    this.shape = Csg.mapLeaves(shape, this::sectionOfLeaf);
  }

  /**
   * Returns the section of a body, if its description is invariant under rotations of two
   * coordinates or more.
   */
  public static Optional<MeridianSection> of(Shape shape) {
    List<Shape> leaves = Csg.leaves(shape);
    List<Ball> balls =
        leaves.stream().filter(Ball.class::isInstance).map(Ball.class::cast).toList();
    if (balls.isEmpty()) {
      return Optional.empty();
    }
    RationalVector axis = balls.get(0).center();
    List<Integer> free =
        IntStream.range(0, shape.dimension())
            .filter(i -> leaves.stream().allMatch(leaf -> isRotatable(leaf, i, axis)))
            .boxed()
            .toList();
    int[] kept = IntStream.range(0, shape.dimension()).filter(i -> free.indexOf(i) <= 0).toArray();
    return free.size() < 2 ? Optional.empty() : Optional.of(new MeridianSection(shape, kept, axis));
  }

  private static boolean isRotatable(Shape leaf, int coordinate, RationalVector axis) {
    if (leaf instanceof Ball ball) {
      return ball.norm().equals(Norm.EUCLIDEAN)
          && ball.center().get(coordinate).equals(axis.get(coordinate));
    }
    return leaf instanceof Polytope polytope
        && !polytope.isHull()
        && polytope.rows().stream().allMatch(row -> row.normal().get(coordinate).signum() == 0);
  }

  private Shape sectionOfLeaf(Shape shape) {
    if (shape instanceof Ball ball) {
      return new Ball(section(ball.center()), ball.radius(), ball.norm());
    }
    return Polytope.of(
        ((Polytope) shape)
            .rows().stream()
                .map(row -> HalfSpace.of(section(row.normal()), row.offset()))
                .toList());
  }

  private RationalVector section(RationalVector point) {
    return RationalVector.generate(kept.length, k -> point.get(kept[k]));
  }

  /** Returns the section, in fewer coordinates. */
  public Shape shape() {
    return shape;
  }

  /** Returns a point of the section in the coordinates of the solid. */
  public RationalVector inSpace(RationalVector point) {
    List<Rational> coordinates = new ArrayList<>(axis.toList());
    for (int k = 0; k < kept.length; k++) {
      coordinates.set(kept[k], point.get(k));
    }
    return RationalVector.of(coordinates);
  }
}
