package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Ball;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Mesh;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Sets that the tests of regions share. */
public final class Floorplans {
  private Floorplans() {}

  /** Returns the box with the first half of the numbers as its lower corner. */
  public static Polytope box(double... ends) {
    int m = ends.length / 2;
    return Polytope.box(Arrays.copyOf(ends, m), Arrays.copyOfRange(ends, m, 2 * m));
  }

  /** Returns the Euclidean ball. */
  public static Ball ball(double radius, double... center) {
    return Ball.of(center, radius);
  }

  /** Returns the points with these coordinates, two at a time. */
  public static List<RationalVector> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> RationalVector.of(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }

  /** Returns a 2 by 2 square without its upper right quarter. */
  public static Shape ell() {
    return Difference.of(box(0, 0, 2, 2), box(1, 1, 2, 2));
  }

  /** Returns two rooms and a corridor of half-width 0.1. */
  public static Shape dumbbell() {
    return Union.of(box(0, 0, 2, 2), box(2, 0.9, 6, 1.1), box(6, 0, 8, 2));
  }

  /** Returns the points between the spheres of radius 1 and 2. */
  public static Shape shell(int m) {
    return Difference.of(ball(2, new double[m]), ball(1, new double[m]));
  }

  /** Returns a box with a round hole that touches its floor at the origin. */
  public static Shape cusp() {
    return Difference.of(box(-2, 0, 2, 3), ball(1, 0, 1));
  }

  /** Returns the surface of the prism of this height over an anticlockwise polygon. */
  public static Mesh prism(List<RationalVector> base, double height) {
    int n = base.size();
    List<RationalVector> vertices = new ArrayList<>();
    for (Rational z : List.of(Rational.ZERO, Rational.of(height))) {
      base.forEach(p -> vertices.add(RationalVector.of(List.of(p.get(0), p.get(1), z))));
    }
    List<List<Integer>> faces = new ArrayList<>();
    faces.add(IntStream.range(0, n).mapToObj(i -> (n - i) % n).toList());
    faces.add(IntStream.range(0, n).mapToObj(i -> n + i).toList());
    for (int i = 0; i < n; i++) {
      faces.add(List.of(i, (i + 1) % n, n + (i + 1) % n, n + i));
    }
    return new Mesh(vertices, faces);
  }
}
