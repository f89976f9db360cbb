package dev.sharpness.report.html.geometry;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.geometry.euclidean.threed.Vector3D;

/** Measures a drawing as the page sees it, from its rings and faces alone. */
final class Measures {
  private Measures() {}

  /** Returns the length, area or volume of parts that do not overlap, in the set's own units. */
  static double size(List<Drawable> parts, Viewport viewport) {
    double scale = Arrays.stream(viewport.radii()).reduce(1, (a, b) -> a * b);
    return scale * parts.stream().mapToDouble(part -> size(part, viewport.dimension())).sum();
  }

  private static double size(Drawable part, int dimension) {
    List<double[]> points = part.points();
    double sum = 0;
    if (dimension == 1) {
      return Math.abs(points.get(points.size() - 1)[0] - points.get(0)[0]);
    }
    for (int i = 0; dimension == 2 && i < points.size(); i++) {
      sum += cross(points.get(i), points.get((i + 1) % points.size()), new double[2]) / 2;
    }
    for (List<Integer> face : part.faces()) {
      List<Vector3D> corners = face.stream().map(i -> Vector3D.of(points.get(i))).toList();
      for (int i = 2; i < corners.size(); i++) {
        sum += corners.get(0).dot(corners.get(i - 1).cross(corners.get(i))) / 6;
      }
    }
    return sum;
  }

  /** Returns whether the page fills the point, by the nonzero winding rule. */
  static boolean fills(List<Drawable> rings, double[] point) {
    int winding = 0;
    for (Drawable ring : rings) {
      List<double[]> corners = ring.points();
      for (int i = 0; i < corners.size(); i++) {
        double[] a = corners.get(i);
        double[] b = corners.get((i + 1) % corners.size());
        if ((a[1] <= point[1]) != (b[1] <= point[1]) && (cross(a, b, point) > 0) == (b[1] > a[1])) {
          winding += b[1] > a[1] ? 1 : -1;
        }
      }
    }
    return winding != 0;
  }

  private static double cross(double[] a, double[] b, double[] origin) {
    return (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0]);
  }
}
