package dev.sharpness.sets;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.region.SimplePolygon;
import java.util.List;

/** A simple polygon, convex or not, with its corners in order either way round. */
public record Polygon(List<RationalVector> corners) implements Shape {
  /**
   * Checks the description, and drops a corner that repeats the one before it or closes the chain.
   *
   * @throws IllegalArgumentException if a corner is not a point of the plane, if there are fewer
   *     than three, or if two edges cross or touch; the message says where
   */
  public Polygon {
    Dimensions.requireAll("corner", corners, RationalVector::dimension, 2);
    corners = SimplePolygon.requireSimple(corners);
  }

  /**
   * Returns the polygon with these corners, each number read as by {@link Rational#of(double)}.
   *
   * @throws IllegalArgumentException unless they make a simple polygon
   */
  public static Polygon of(double[]... corners) {
    return new Polygon(RationalVector.rows(corners));
  }

  @Override
  public int dimension() {
    return 2;
  }
}
