package dev.sharpness.analysis.internal.region;

import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.region.Level;
import dev.sharpness.sets.internal.region.Piece;
import dev.sharpness.sets.internal.region.Scene;

/**
 * The closed form for a part of a union that is a ball of the norm itself: up to its radius, none
 * of its points loses more than C·Δ. That bound is attained all over a sphere, which is slow to
 * search.
 */
final class RoundRooms {
  private RoundRooms() {}

  /** Returns a bound on the loss per Δ of the part's points up to a level, or infinity. */
  static double slope(Scene scene, Scene.Part part, Level level) {
    Piece piece = part.piece();
    Norm norm = scene.metric().ball().norm();
    return piece.rows().isEmpty()
            && piece.outside().isEmpty()
            && piece.inside().size() == 1
            && piece.inside().get(0) instanceof Ball ball
            && ball.norm().equals(norm)
            && scene.frame().toLocal(ball.radius()).compareTo(level.exact()) >= 0
        ? norm.euclideanConstant(piece.dimension()).upper()
        : Double.POSITIVE_INFINITY;
  }
}
