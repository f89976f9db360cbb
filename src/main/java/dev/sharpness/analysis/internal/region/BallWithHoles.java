package dev.sharpness.analysis.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.core.NormBounds;
import dev.sharpness.sets.internal.depth.LocalPiece;
import dev.sharpness.sets.internal.depth.LocalRegion;
import dev.sharpness.sets.internal.region.Piece;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The closed form for a piece that is a ball of the norm itself, with or without holes of the same
 * kind. While any two of its spheres are 2Δ apart, a point that moves straight away from the
 * nearest one meets no other, so it loses at most C·Δ. In the Euclidean norm that is attained all
 * over the spheres, which is slow to search.
 */
final class BallWithHoles {
  private final double constant;
  private final Map<Piece, Rational> reaches = new HashMap<>();

  BallWithHoles(LocalRegion domain) {
    Norm norm = domain.metric().ball().norm();
    constant = norm.euclideanConstant(domain.box().lower().length).upper();
    for (LocalPiece part : domain.parts()) {
      Piece piece = part.piece();
      List<Ball> balls =
          Stream.concat(piece.inside().stream(), piece.outside().stream())
              .filter(shape -> shape instanceof Ball ball && ball.norm().equals(norm))
              .map(Ball.class::cast)
              .toList();
      if (piece.rows().isEmpty()
          && piece.inside().size() == 1
          && balls.size() == 1 + piece.outside().size()) {
        Rational reach = reach(balls.get(0), balls.subList(1, balls.size()));
        reaches.put(piece, domain.frame().toLocal(reach));
      }
    }
  }

  /** Returns the largest Δ for which the closed form holds. */
  private static Rational reach(Ball outer, List<Ball> holes) {
    Rational gap = outer.radius().plus(outer.radius());
    for (int i = 0; i < holes.size(); i++) {
      Ball hole = holes.get(i);
      gap = gap.min(outer.radius().minus(hole.radius()).minus(apart(outer, hole).upper()));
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
