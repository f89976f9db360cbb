package dev.sharpness.analysis.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.depth.DeltaInterval;
import dev.sharpness.sets.internal.depth.LocalPiece;
import dev.sharpness.sets.internal.depth.LocalRegion;
import dev.sharpness.sets.internal.region.Piece;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The closed form for a piece that is a ball of the norm itself, with or without holes of the same
 * kind. While any two of its walls are 2Δ apart, a point that moves straight away from the nearest
 * one meets no other, so it loses at most C·Δ. In the Euclidean norm that is attained all over the
 * walls, which is slow to search.
 */
final class BallWithHoles {
  private final double constant;
  private final Map<Piece, Rational> reaches = new HashMap<>();

  BallWithHoles(LocalRegion scene) {
    Norm norm = scene.metric().ball().norm();
    constant = norm.euclideanConstant(scene.box().lower().length).upper();
    for (LocalPiece part : scene.parts()) {
      Piece piece = part.piece();
      List<Ball> holes = balls(piece.outside(), norm);
      List<Ball> rooms = balls(piece.inside(), norm);
      if (piece.rows().isEmpty()
          && piece.inside().size() == 1
          && rooms.size() == 1
          && holes.size() == piece.outside().size()) {
        reaches.put(piece, scene.frame().toLocal(reach(rooms.get(0), holes)));
      }
    }
  }

  private static List<Ball> balls(List<Shape> shapes, Norm norm) {
    return shapes.stream()
        .flatMap(
            shape ->
                shape instanceof Ball ball && ball.norm().equals(norm)
                    ? Stream.of(ball)
                    : Stream.empty())
        .toList();
  }

  /** Returns the largest Δ for which the closed form holds. */
  private static Rational reach(Ball room, List<Ball> holes) {
    Rational gap = room.radius().plus(room.radius());
    for (int i = 0; i < holes.size(); i++) {
      Ball hole = holes.get(i);
      gap = gap.min(room.radius().minus(hole.radius()).minus(apart(room, hole).upper()));
      for (Ball other : holes.subList(0, i)) {
        gap = gap.min(apart(hole, other).lower().minus(hole.radius()).minus(other.radius()));
      }
    }
    return gap.times(Rational.of(1, 2));
  }

  private static RationalInterval apart(Ball one, Ball other) {
    return NormBounds.of(one.norm(), one.center().minus(other.center()));
  }

  /** Returns a bound on the loss per Δ of the part's points up to a level, or infinity. */
  double slope(LocalPiece part, DeltaInterval level) {
    Rational reach = reaches.get(part.piece());
    return reach != null && reach.compareTo(level.exact()) >= 0
        ? constant
        : Double.POSITIVE_INFINITY;
  }
}
