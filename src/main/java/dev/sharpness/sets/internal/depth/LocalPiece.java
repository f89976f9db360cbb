package dev.sharpness.sets.internal.depth;

import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.distance.ErrorModel;
import dev.sharpness.sets.internal.distance.PolyhedronDistance;
import dev.sharpness.sets.internal.region.Piece;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/** A {@link Piece} of the set in a scene. */
public final class LocalPiece {
  /** A patch that fits within so many slacks gains nothing from being split. */
  public static final double SLIVER = 16;

  /** A patch that is no wider than this is searched for a round point. */
  private static final double SMALL = 0.01;

  private final Piece piece;
  private final Frame frame;
  private final Patch patch;
  private final List<CurvedConstraint> conditions;
  private final PolyhedronDistance facets;
  private final ErrorModel metric;

  LocalPiece(
      Piece piece, Patch patch, List<CurvedConstraint> conditions, Frame frame, ErrorModel metric) {
    this.frame = frame;
    this.piece = piece;
    this.patch = patch;
    this.conditions = conditions;
    facets =
        new PolyhedronDistance(
            piece.rows().stream().map(frame::toLocal).toList(), metric, () -> null);
    this.metric = metric;
  }

  /** Returns the piece. */
  public Piece piece() {
    return piece;
  }

  /** Returns the patch of the whole piece. */
  public Patch patch() {
    return patch;
  }

  /** Returns all the piece's curved conditions. */
  public List<CurvedConstraint> conditions() {
    return conditions;
  }

  /**
   * Returns a point of the piece, up to rounding, near a point of the hull of one of its patches.
   * It tries straight towards a curved wall, and then within the patch.
   */
  public Optional<double[]> pointNear(Patch smaller, double[] point) {
    Optional<CurvedConstraint> failed =
        smaller.open().stream().filter(condition -> !condition.surelyHoldsAt(point)).findFirst();
    if (failed.isEmpty()) {
      return Optional.of(point);
    }
    return failed
        .get()
        .justAcross(point)
        .filter(moved -> facets.excess(moved) < -metric.slack())
        .filter(moved -> conditions.stream().allMatch(condition -> condition.surelyHoldsAt(moved)))
        .or(() -> smaller.pointNear(point))
        .or(() -> roundPointNear(point, Box.around(smaller.hull().points()).diagonal()));
  }

  /**
   * Where two walls only touch, no point has room for rounding; but that one is often a round one.
   */
  private Optional<double[]> roundPointNear(double[] point, double reach) {
    if (reach > SMALL || reach == 0) {
      return Optional.empty();
    }
    RationalVector world = frame.toWorld(point);
    RationalVector round =
        RationalVector.generate(
            point.length, i -> frame.rounded(world.get(i), 2 * reach, RoundingMode.HALF_EVEN));
    return piece.contains(round) ? Optional.of(frame.toLocal(round).toDoubles()) : Optional.empty();
  }
}
