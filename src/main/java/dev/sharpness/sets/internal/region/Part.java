package dev.sharpness.sets.internal.region;

import java.util.List;
import java.util.Optional;

/** A {@link Piece} of the set in a scene. */
public final class Part {
  private final Piece piece;
  private final Patch patch;
  private final List<Condition> conditions;
  private final Facets facets;
  private final Metric metric;

  Part(Piece piece, Patch patch, List<Condition> conditions, Facets facets, Metric metric) {
    this.piece = piece;
    this.patch = patch;
    this.conditions = conditions;
    this.facets = facets;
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
  List<Condition> conditions() {
    return conditions;
  }

  /**
   * Returns a point of the piece, up to rounding, near a point of the hull of one of its patches.
   * It tries straight towards a curved wall, and then within the patch.
   */
  public Optional<double[]> pointNear(Patch smaller, double[] point) {
    Optional<Condition> failed =
        smaller.open().stream().filter(condition -> !condition.surelyHoldsAt(point)).findFirst();
    if (failed.isEmpty()) {
      return Optional.of(point);
    }
    return failed
        .get()
        .justAcross(point)
        .filter(moved -> facets.excess(moved) < -metric.slack())
        .filter(moved -> conditions.stream().allMatch(condition -> condition.surelyHoldsAt(moved)))
        .or(() -> smaller.pointNear(point));
  }
}
