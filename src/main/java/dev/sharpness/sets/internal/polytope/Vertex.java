package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.LinearSystems;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vertex of a polytope. Its rows are exact, and determine its coordinates.
 *
 * @param rows the facets that are tight at it, and perhaps redundant rows, in ascending order
 * @param local its coordinates in the polytope's {@link LocalRows}
 * @param error no local coordinate is off by more
 * @param known its exact coordinates, which only a simple vertex may do without
 */
public record Vertex(int[] rows, double[] local, double error, @Nullable IntegerVector known) {
  static Vertex at(IntegerVector point, int[] rows, LocalRows frame) {
    double[] local = frame.local(point);
    double error = Doubles.EPSILON * Doubles.maxAbs(local) + Doubles.UNDERFLOW;
    return new Vertex(rows, local, error, point);
  }

  /** Returns the exact coordinates, given the polytope's rows. */
  public IntegerVector exact(List<IntegerVector> all) {
    return known != null ? known : LinearSystems.corner(all, rows).orElseThrow();
  }

  /** Returns this vertex without the exact coordinates, which take far more room than the rest. */
  Vertex withoutCoordinates() {
    return new Vertex(rows, local, error, null);
  }

  /** Returns whether exactly m rows meet here, so that leaving any one of them is an edge. */
  boolean isSimple() {
    return rows.length == local.length;
  }
}
