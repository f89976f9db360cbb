package dev.sharpness.sets.internal.depth;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.core.IntegerRows;
import dev.sharpness.sets.internal.distance.Cell;
import dev.sharpness.sets.internal.distance.CurvedBody;
import dev.sharpness.sets.internal.distance.EuclideanDistance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The part of a {@code Piece} in a cell. Where no curved wall passes through, it is the cell.
 * Otherwise the cell is cut down by tangents and chords, and exceeds the patch by about the square
 * of its width; splitting it through the curved body's centre closes that gap.
 */
public final class Patch {
  private final Cell hull;
  private final List<CurvedConstraint> open;

  private Patch(Cell hull, List<CurvedConstraint> open) {
    this.hull = hull;
    this.open = open;
  }

  /** Returns the part of a cell that meets the conditions, unless there is surely none. */
  static Optional<Patch> of(Cell cell, List<CurvedConstraint> conditions) {
    Cell hull = cell;
    List<CurvedConstraint> open = new ArrayList<>();
    for (CurvedConstraint condition : conditions) {
      if (holdsOn(cell, condition)) {
        continue;
      }
      open.add(condition);
      if (!condition.within() && isSwallowed(hull, condition.body())) {
        return Optional.empty();
      }
      Optional<IntegerVector> cut =
          condition.within()
              ? condition.tangent(condition.middle(hull.points()))
              : condition.chord(hull.points()).map(IntegerRows::opposite);
      hull = cut.isPresent() ? hull.clip(cut.get()) : hull;
      if (hull == null) {
        return Optional.empty();
      }
    }
    return Optional.of(new Patch(hull, List.copyOf(open)));
  }

  /** Returns whether every point of a cell meets a condition, with room for rounding. */
  public static boolean holdsOn(Cell cell, CurvedConstraint condition) {
    CurvedBody body = condition.body();
    if (condition.within()) {
      return isGaugeBelow(cell, body, -1);
    }
    double[] slope = body.gradient(condition.middle(cell.points()));
    double[] lowest = cell.extreme(Doubles.times(-1, slope));
    return Doubles.dot(slope, lowest) > body.support(slope) + body.planeError(slope);
  }

  /** Returns whether the gauge is below 1 plus so many times its error throughout a cell. */
  private static boolean isGaugeBelow(Cell cell, CurvedBody body, int errors) {
    for (double[] point : cell.points()) {
      if (!(body.gauge(point) < 1 + errors * body.gaugeError(point))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSwallowed(Cell cell, CurvedBody body) {
    return isGaugeBelow(cell, body, 1)
        && (isGaugeBelow(cell, body, -1) || cell.vertices().stream().allMatch(body::surelyHolds));
  }

  /** Returns the mean of some points. */
  public static double[] mean(double[][] points) {
    double[] sum = new double[points[0].length];
    for (double[] point : points) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += point[i] / points.length;
      }
    }
    return sum;
  }

  /** Returns a cell around the patch. */
  public Cell hull() {
    return hull;
  }

  /** Returns the conditions that part of the hull may fail. */
  public List<CurvedConstraint> open() {
    return open;
  }

  /** Returns about how far a point of the hull is from the patch. */
  public double looseness(double[] point) {
    double worst = 0;
    for (CurvedConstraint condition : open) {
      worst = Math.max(worst, condition.violation(point));
    }
    return worst;
  }

  /** Returns about how far the hull exceeds the patch, at most. */
  public double looseness() {
    return open.stream().mapToDouble(condition -> condition.looseness(hull)).max().orElse(0);
  }

  /**
   * Returns rows whose solutions in a cell meet the conditions, as tight as can be near a point.
   */
  static Optional<List<IntegerVector>> innerRows(
      Cell cell, List<CurvedConstraint> conditions, double[] near) {
    List<IntegerVector> rows = new ArrayList<>();
    conditions.forEach(condition -> condition.inner(cell, near).ifPresent(rows::add));
    return rows.size() == conditions.size() ? Optional.of(rows) : Optional.empty();
  }

  /** Returns a point of the patch, up to rounding, near a point of the hull, if one is found. */
  Optional<double[]> pointNear(double[] point) {
    return innerRows(hull, open, point)
        .map(hull::clip)
        .or(() -> innerRows(hull, open, mean(hull.points())).map(hull::clip))
        .map(inner -> EuclideanDistance.of(point, inner).foot());
  }

  /** Returns the parts on the two sides of a plane, or nothing if it does not pass through. */
  public Optional<List<Patch>> split(IntegerVector plane) {
    List<Cell> sides = hull.split(plane);
    return sides.size() < 2
        ? Optional.empty()
        : Optional.of(sides.stream().flatMap(side -> of(side, open).stream()).toList());
  }

  /** Returns the two halves, or nothing if the hull is too small to have any. */
  public Optional<List<Patch>> halve() {
    return split(Box.around(hull.points()).halvingPlane());
  }

  /** Splits along the curved wall that matters most at a point, so that the hulls fit it better. */
  public Optional<List<Patch>> refineNear(double[] point) {
    return open.stream()
        .max(Comparator.comparingDouble(condition -> doubt(condition, point)))
        .flatMap(this::refine)
        .or(this::halve);
  }

  /** How far the point is beyond the row that would vouch for it. */
  private double doubt(CurvedConstraint condition, double[] point) {
    return condition
        .inner(hull, point)
        .map(IntegerVector::approximation)
        .map(
            row ->
                (Doubles.dot(point, row) + row[point.length])
                    / Doubles.length(Arrays.copyOf(row, point.length)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Splits along the curved wall that the hull fits worst. */
  public Optional<List<Patch>> refine() {
    return open.stream()
        .max(Comparator.comparingDouble(condition -> condition.looseness(hull)))
        .flatMap(this::refine);
  }

  /** Splits through a curved body's centre, where its gauge bends most. */
  private Optional<List<Patch>> refine(CurvedConstraint condition) {
    return condition.crease(hull).flatMap(this::split);
  }
}
