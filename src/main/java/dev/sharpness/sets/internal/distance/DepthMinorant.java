package dev.sharpness.sets.internal.distance;

import dev.sharpness.numeric.internal.Doubles;
import java.util.List;

/**
 * A concave minorant of the distance to some part of the complement. Where each part has one that
 * is at least Δ, a ball of radius Δ fits in the set; and those points form a convex set.
 */
public sealed interface DepthMinorant {
  /**
   * Returns a tangent plane at {@code to}, with a lower bound on the function there as its
   * distance.
   *
   * @param from the point that is to be moved to {@code to}
   */
  Separation tangent(double[] from, double[] to, ErrorModel metric, double tolerance);

  /**
   * The signed distance from a separating hyperplane: an affine minorant.
   *
   * @param touching the sets behind the plane that come near it; all others are well behind
   */
  record Flat(double[] normal, double offset, List<SupportOracle> touching)
      implements DepthMinorant {
    @Override
    public Separation tangent(double[] from, double[] to, ErrorModel metric, double tolerance) {
      return new Separation(normal, offset, Doubles.dot(normal, to) - offset, to);
    }
  }

  /** The depth in a curved body. */
  record Within(CurvedBody body) implements DepthMinorant {
    @Override
    public Separation tangent(double[] from, double[] to, ErrorModel metric, double tolerance) {
      return DepthInBody.nearest(body, to, metric.ball(), tolerance);
    }
  }

  /**
   * Keeps a move out of a curved hole, for a start that is not inside it. If the ball at the move's
   * end, mirrored through the start and scaled, is in the hole, then the cone from the start over
   * that ball stays out of it, as the hole is convex.
   */
  record Mirrored(CurvedBody hole, double scale) implements DepthMinorant {
    @Override
    public Separation tangent(double[] from, double[] to, ErrorModel metric, double tolerance) {
      double[] image = Doubles.plus(from, scale, Doubles.plus(from, -1, to));
      Separation inHole = DepthInBody.nearest(hole, image, metric.ball(), tolerance * scale);
      double[] normal = Doubles.times(-1, inHole.normal());
      double offset = Doubles.dot(normal, to) - (inHole.lowerAt(image) - metric.slack()) / scale;
      return new Separation(normal, offset, (inHole.distance() - metric.slack()) / scale, to);
    }
  }
}
