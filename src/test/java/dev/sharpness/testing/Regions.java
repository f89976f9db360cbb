package dev.sharpness.testing;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Difference;
import dev.sharpness.sets.Polygon;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.Union;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Generators of bounded polyhedral regions with an interior, which need not be convex. */
public final class Regions {
  private static final int SIDE = 8;

  private Regions() {}

  /** Returns a mix of all the kinds below that exist in this dimension. */
  public static Arbitrary<Shape> any(int dimension) {
    Arbitrary<Shape> boxes = Arbitraries.oneOf(unionsOfBoxes(dimension), rooms(dimension));
    return dimension == 2 ? Arbitraries.oneOf(boxes, starPolygons()) : boxes;
  }

  /** Returns unions of lattice boxes, which overlap, share faces, touch at corners or lie apart. */
  public static Arbitrary<Shape> unionsOfBoxes(int dimension) {
    return Polytopes.seeded(random -> new Union(boxes(random, dimension, 2 + random.nextInt(3))));
  }

  /** Returns a box without some smaller ones, which may touch its walls and each other. */
  public static Arbitrary<Shape> rooms(int dimension) {
    Polytope room =
        Polytope.box(
            RationalVector.zero(dimension),
            RationalVector.generate(dimension, i -> Rational.of(SIDE + 1)));
    return Polytopes.seeded(
        random -> new Difference(room, boxes(random, dimension, 1 + random.nextInt(3))));
  }

  /** Returns simple polygons of 4 to 12 corners that are star-shaped about the origin. */
  public static Arbitrary<Shape> starPolygons() {
    return Polytopes.seeded(
        random -> {
          int count = 4 + random.nextInt(9);
          List<RationalVector> corners = new ArrayList<>();
          for (int i = 0; i < count; i++) {
            double angle = 2 * Math.PI * (i + random.nextDouble() / 2) / count;
            double radius = 100 + random.nextInt(400);
            corners.add(
                RationalVector.of(
                    Math.rint(radius * Math.cos(angle)) / 100,
                    Math.rint(radius * Math.sin(angle)) / 100));
          }
          return new Polygon(corners);
        });
  }

  private static List<Shape> boxes(Random random, int dimension, int count) {
    List<Shape> boxes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      RationalVector lower =
          RationalVector.generate(dimension, k -> Rational.of(random.nextInt(SIDE / 2 + 1)));
      RationalVector size =
          RationalVector.generate(dimension, k -> Rational.of(1 + random.nextInt(SIDE / 2)));
      boxes.add(Polytope.box(lower, lower.plus(size)));
    }
    return boxes;
  }
}
