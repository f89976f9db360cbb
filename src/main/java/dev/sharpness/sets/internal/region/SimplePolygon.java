package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Lines;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.IntegerRows;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** The closed chain of a polygon's corners: whether it is simple, and what it encloses. */
public final class SimplePolygon {
  /** Long edges side by side are all compared with each other, so a sweep looks at the clock. */
  private static final int EDGES_PER_CHECK = 256;

  /** The edge that starts at the corner with this number, as it was given, counted from 1. */
  private record Edge(
      int position, int number, IntegerVector from, IntegerVector to, ExactBox box) {
    IntegerVector line() {
      return IntegerRows.through(from, to);
    }

    String name() {
      return "from corner "
          + number
          + " "
          + Numerals.of(from.toPoint())
          + " to "
          + Numerals.of(to.toPoint());
    }
  }

  private SimplePolygon() {}

  /**
   * Returns the corners without immediate repeats, such as a closing one. Corners on one line pass,
   * as a flat polygon.
   *
   * @throws IllegalArgumentException if there are fewer than three, or two edges cross or touch
   */
  public static List<RationalVector> requireSimple(List<RationalVector> given) {
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      RationalVector from = given.get(i);
      RationalVector to = given.get((i + 1) % given.size());
      if (!from.equals(to)) {
        ExactBox box = ExactBox.of(List.of(from, to));
        edges.add(
            new Edge(edges.size(), i + 1, IntegerVector.point(from), IntegerVector.point(to), box));
      }
    }
    if (edges.size() < 3) {
      throw new IllegalArgumentException(
          "a polygon needs at least 3 different corners, found " + Set.copyOf(given).size());
    }
    List<RationalVector> corners = edges.stream().map(edge -> given.get(edge.number - 1)).toList();
    if (!isFlat(corners)) {
      sweep(edges);
    }
    return corners;
  }

  /** Returns twice the signed area, by the shoelace formula: positive if anticlockwise. */
  public static Rational doubleArea(List<RationalVector> corners) {
    Rational sum = Rational.ZERO;
    RationalVector from = corners.get(corners.size() - 1);
    for (RationalVector to : corners) {
      sum = sum.plus(from.get(0).times(to.get(1))).minus(from.get(1).times(to.get(0)));
      from = to;
    }
    return sum;
  }

  private static boolean isFlat(List<RationalVector> corners) {
    IntegerVector line =
        IntegerRows.through(
            IntegerVector.point(corners.get(0)), IntegerVector.point(corners.get(1)));
    return corners.stream().allMatch(corner -> line.side(IntegerVector.point(corner)) == 0);
  }

  /** Compares each edge with those that start, from left to right, before it ends. */
  private static void sweep(List<Edge> edges) {
    List<Edge> sorted = new ArrayList<>(edges);
    sorted.sort(Comparator.comparing(edge -> edge.box.lower().get(0)));
    for (int i = 0; i < sorted.size(); i++) {
      if (i % EDGES_PER_CHECK == EDGES_PER_CHECK - 1) {
        Budget.current().check();
      }
      Edge edge = sorted.get(i);
      for (Edge other : sorted.subList(i + 1, sorted.size())) {
        if (other.box.lower().get(0).compareTo(edge.box.upper().get(0)) > 0) {
          break;
        }
        if (edge.box.meets(other.box)) {
          boolean inOrder = edge.position < other.position;
          requireApart(inOrder ? edge : other, inOrder ? other : edge, edges.size());
        }
      }
    }
  }

  private static void requireApart(Edge a, Edge b, int count) {
    IntegerVector line = a.line();
    if (straddle(line, b) < 0 && straddle(b.line(), a) < 0) {
      throw notSimple("crosses", Lines.meet(line, b.from, b.to), a, b);
    }
    boolean follows = b.position == a.position + 1;
    boolean precedes = a.position == 0 && b.position == count - 1;
    requireOff(a, b.from, follows, a, b);
    requireOff(a, b.to, precedes, a, b);
    requireOff(b, a.to, follows, a, b);
    requireOff(b, a.from, precedes, a, b);
  }

  private static double straddle(IntegerVector line, Edge edge) {
    return Math.signum(line.side(edge.from)) * Math.signum(line.side(edge.to));
  }

  private static void requireOff(Edge edge, IntegerVector end, boolean shared, Edge a, Edge b) {
    if (!shared
        && edge.line().side(end) == 0
        && edge.box.meets(ExactBox.of(List.of(end.toPoint())))) {
      throw notSimple("touches", end, a, b);
    }
  }

  private static IllegalArgumentException notSimple(String verb, IntegerVector at, Edge a, Edge b) {
    return new IllegalArgumentException(
        "the polygon "
            + verb
            + " itself at "
            + Numerals.of(at.toPoint())
            + ": the edge "
            + a.name()
            + " meets the edge "
            + b.name());
  }

  static Decomposition decompose(List<RationalVector> corners) {
    if (isFlat(corners)) {
      return Decomposition.ofConvex(Polytope.hull(corners));
    }
    List<IntegerVector> points = corners.stream().map(IntegerVector::point).toList();
    List<Face> faces = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      List<IntegerVector> ends = List.of(points.get(i), points.get((i + 1) % points.size()));
      BigInteger[] line = IntegerRows.through(ends.get(0), ends.get(1)).entries();
      faces.add(new Face(new IntegerVector(Integers.primitive(line)), ends));
    }
    return SpacePartition.of(faces, ExactBox.of(corners), point -> winding(points, point) != 0);
  }

  /**
   * Returns how often a closed chain runs anticlockwise round a point. A point on the chain counts
   * as moved a little to the right, and far less upwards, so chains that share an edge agree.
   */
  static int winding(List<IntegerVector> chain, IntegerVector point) {
    BigInteger[] entries = {BigInteger.ZERO, point.last(), point.entries()[1].negate()};
    IntegerVector level = new IntegerVector(entries);
    int turns = 0;
    IntegerVector from = chain.get(chain.size() - 1);
    boolean wasAbove = level.side(from) > 0;
    for (IntegerVector to : chain) {
      boolean above = level.side(to) > 0;
      int rise = above ? 1 : -1;
      if (above != wasAbove && rise * IntegerRows.through(from, to).side(point) > 0) {
        turns += rise;
      }
      from = to;
      wasAbove = above;
    }
    return turns;
  }
}
