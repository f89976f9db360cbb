package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A bounded region in floating point, in its own {@link Frame}: its pieces as patches, and those of
 * its complement as obstacles. It is thread-safe.
 */
public final class Scene {
  /** Obstacles are kept to this far around the set, in local units. */
  private static final Rational MARGIN = Rational.of(1, 2);

  private final Frame frame;
  private final Metric metric;
  private final Map<Shape, Curved> bodies = new HashMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final List<Obstacle> obstacles = new ArrayList<>();
  private final ObstacleTree tree;
  private final Box box;
  private final Cell surroundings;

  private Scene(Region region, Norm norm) {
    Extent extent = region.extent();
    frame = Frame.around(extent);
    for (Piece piece :
        Stream.concat(region.pieces().stream(), region.complement().stream()).toList()) {
      Stream.concat(piece.inside().stream(), piece.outside().stream())
          .forEach(shape -> bodies.computeIfAbsent(shape, this::curved));
    }
    Extent local = new Extent(frame.toLocal(extent.lower()), frame.toLocal(extent.upper()));
    box = new Box(local.lower().toDoubles(), local.upper().toDoubles());
    surroundings = Cell.of(local.widened(MARGIN));
    double curvedError = bodies.values().stream().mapToDouble(Curved::error).max().orElse(0);
    metric = new Metric(new UnitBall(norm), Metric.rounding(region.dimension()) + curvedError);
    for (Piece piece : region.pieces()) {
      Budget.current().check();
      List<IntegerVector> rows = new ArrayList<>(piece.rows());
      piece.inside().forEach(shape -> rows.addAll(Extent.ofCurved(shape).rows()));
      Optional.ofNullable(surroundings.clip(toLocal(rows)))
          .flatMap(cell -> Patch.of(cell, conditions(piece)))
          .ifPresent(patch -> parts.add(new Part(piece, patch, conditions(piece), frame, metric)));
    }
    for (Piece piece : region.complement()) {
      Budget.current().check();
      obstacle(piece).ifPresent(obstacles::add);
    }
    tree = ObstacleTree.of(obstacles);
  }

  /**
   * Sets the scene for measuring in a norm.
   *
   * @throws OutsideTheoryException if the region has no piece, or is unbounded
   */
  public static Scene of(Region region, Norm norm) {
    return new Scene(region, norm);
  }

  /** Returns the obstacle of a piece of the complement, unless it is too far away to matter. */
  Optional<Obstacle> obstacle(Piece piece) {
    return Obstacle.of(surroundings, toLocal(piece.rows()), conditions(piece), metric);
  }

  private Curved curved(Shape form) {
    return RoundBody.of(form, frame).orElseGet(() -> new FacetedBody(form, frame));
  }

  /** Returns the same rows in local coordinates. */
  List<IntegerVector> toLocal(List<IntegerVector> rows) {
    return rows.stream().map(frame::toLocal).toList();
  }

  private List<Condition> conditions(Piece piece) {
    return Stream.concat(
            piece.inside().stream().map(shape -> condition(shape, true)),
            piece.outside().stream().map(shape -> condition(shape, false)))
        .toList();
  }

  private Condition condition(Shape shape, boolean within) {
    return new Condition(Objects.requireNonNull(bodies.get(shape)), within);
  }

  /** Returns the local coordinates. */
  public Frame frame() {
    return frame;
  }

  /** Returns the norm and the slack. */
  public Metric metric() {
    return metric;
  }

  /** Returns a box around the set. */
  public Box box() {
    return box;
  }

  /** Returns the pieces of the set, without those that are plainly empty. */
  public List<Part> parts() {
    return Collections.unmodifiableList(parts);
  }

  /** Returns patches that cover the interior of the set. */
  public List<Patch> solidPatches() {
    return parts.stream().filter(part -> part.piece().isSolid()).map(Part::patch).toList();
  }

  /** Returns a chamber for each part that is nothing but curved bodies, which a point is in. */
  public List<Chamber> roomsAround(double[] point) {
    return parts.stream()
        .filter(part -> part.piece().rows().isEmpty())
        .map(Part::conditions)
        .filter(all -> all.stream().allMatch(c -> c.within() && c.surelyHoldsAt(point)))
        .map(
            all ->
                new Chamber(
                    all.stream().<Barrier>map(c -> new Barrier.Within(c.body())).toList(), metric))
        .toList();
  }

  List<Obstacle> obstacles() {
    return obstacles;
  }

  ObstacleTree tree() {
    return tree;
  }

  /**
   * Finds the depth of a point of the set's box.
   *
   * @param aim the nearer the depth is to this, the more precisely it is found; NaN for no aim
   * @param tolerance how far apart the depth's ends may be in any case
   */
  public Survey survey(double[] point, double aim, double tolerance) {
    return Survey.of(tree, metric, point, aim, tolerance);
  }
}
