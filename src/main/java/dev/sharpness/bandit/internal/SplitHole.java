package dev.sharpness.bandit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a point out of a curved hole without losing any point that is out of it. The directions
 * from the hole's centre are split into cones, and in each a plane stands in for the boundary from
 * the inside; its error falls with the square of the cone's angle.
 *
 * @param cone the directions that are left, or null for all
 */
record SplitHole(NormBall hole, @Nullable Cone cone) implements Choice {
  @Override
  public double excess(double[] point, double width) {
    return -hole.separate(point, 0, new double[point.length]);
  }

  @Override
  public List<Clause> alternatives(double[] point, double width) {
    List<Cone> parts = cone == null ? Cone.all(point.length, hole.norm()) : cone.halves();
    // The tangent plane adds no point, but it leads to an answer that the cones have to beat.
    Clause tangent = Clause.of(hole.beyondTangentFacing(point, 0));
    return Stream.concat(Stream.of(tangent), parts.stream().map(this::within)).toList();
  }

  @Override
  public boolean isExhaustive() {
    return true;
  }

  private Clause within(Cone part) {
    List<Constraint> planes = new ArrayList<>(List.of(hole.beyond(part.ceiling())));
    double[][] walls = part.walls();
    if (walls.length == 0) {
      return new Clause(planes, List.of());
    }
    planes.add(hole.rows(walls, new double[walls.length]));
    return new Clause(planes, List.of(new SplitHole(hole, part)));
  }
}
