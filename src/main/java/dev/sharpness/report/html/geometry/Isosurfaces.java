package dev.sharpness.report.html.geometry;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The surfaces in a solid viewport where a function reaches a positive level, by the dual
 * contouring of Ju, Losasso, Schaefer and Warren: each cube of a grid gets the point that best fits
 * the surface's tangent planes on its edges, which keeps corners sharp. The function must be 0 on
 * the viewport's sides.
 */
final class Isosurfaces {
  /** Cubes along each axis. What is thinner than one of them may be missed. */
  private static final int CUBES = 25;

  private static final int SIDE = CUBES + 1;
  private static final double STEP = 2.0 / CUBES;

  /** The moves along the three axes between numbered grid points. */
  private static final int[] MOVES = {1, SIDE, SIDE * SIDE};

  private static final int BISECTIONS = 2;
  private static final int FITTING_ROUNDS = 40;

  /** The step of the differences that stand for the gradient. */
  private static final double NUDGE = STEP / 100;

  private final ToDoubleFunction<double[]> function;
  private final double[] values = new double[SIDE * SIDE * SIDE];

  /** A point of the surface, and the plane that touches it there. */
  private record Tangent(double[] point, ClipPlane plane) {}

  Isosurfaces(ToDoubleFunction<double[]> function) {
    this.function = function;
    for (int node = 0; node < values.length; node++) {
      Budget.current().check();
      double[] point = pointOf(node);
      values[node] = Doubles.maxAbs(point) > 1 - STEP / 2 ? 0 : function.applyAsDouble(point);
    }
  }

  /** Returns the solid in which the function is at least {@code level}. */
  Drawable at(double level) {
    Map<Integer, Integer> vertexOfCube = new HashMap<>();
    List<List<Tangent>> tangents = new ArrayList<>();
    List<List<Integer>> faces = new ArrayList<>();
    for (int node = 0; node < values.length; node++) {
      for (int i = 0; i < 6 && values[node] >= level; i++) {
        int axis = i / 2;
        int low = node + (i % 2 == 0 ? MOVES[axis] : -MOVES[axis]);
        if (values[low] >= level) {
          continue;
        }
        Tangent tangent = tangent(node, low, level);
        int u = MOVES[(axis + (low > node ? 1 : 2)) % 3];
        int v = MOVES[(axis + (low > node ? 2 : 1)) % 3];
        int cube = Math.min(node, low);
        List<Integer> face = new ArrayList<>();
        for (int around : new int[] {cube - u - v, cube - v, cube, cube - u}) {
          int vertex = vertexOfCube.computeIfAbsent(around, unseen -> tangents.size());
          if (vertex == tangents.size()) {
            tangents.add(new ArrayList<>());
          }
          tangents.get(vertex).add(tangent);
          face.add(vertex);
        }
        faces.add(face);
      }
    }
    return new Drawable(tangents.stream().map(Isosurfaces::bestFit).toList(), faces, true);
  }

  private Tangent tangent(int high, int low, double level) {
    Budget.current().check();
    double[][] ends = {pointOf(high), pointOf(low)};
    double[] heights = {values[high], values[low]};
    for (int i = 0; i < BISECTIONS; i++) {
      double[] middle = Rings.centroid(List.of(ends));
      double height = function.applyAsDouble(middle);
      int end = height >= level ? 0 : 1;
      ends[end] = middle;
      heights[end] = height;
    }
    double fraction = (heights[0] - level) / (heights[0] - heights[1]);
    double[] point = Doubles.plus(ends[0], fraction, Doubles.plus(ends[1], -1, ends[0]));
    double height = function.applyAsDouble(point);
    double[] gradient = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] nudged = point.clone();
      nudged[axis] += NUDGE;
      gradient[axis] = (function.applyAsDouble(nudged) - height) / NUDGE;
    }
    return new Tangent(
        point, ClipPlane.of(gradient, Doubles.dot(gradient, point) + level - height));
  }

  /** Starts in the middle of the tangents' points, and steps towards their planes in turn. */
  private static double[] bestFit(List<Tangent> tangents) {
    double[] middle = Rings.centroid(tangents.stream().map(Tangent::point).toList());
    double[] point = middle;
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      double[] from = point;
      for (Tangent tangent : tangents) {
        ClipPlane plane = tangent.plane();
        point = Doubles.plus(point, -plane.excess(from) / tangents.size(), plane.normal());
      }
    }
    return Doubles.distance(point, middle) < 1.5 * STEP ? point : middle;
  }

  private static double[] pointOf(int node) {
    return Arrays.stream(MOVES)
        .mapToDouble(move -> Math.floorMod(node / move, SIDE) * STEP - 1)
        .toArray();
  }
}
