package dev.sharpness.numeric.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** Where lines meet rows, exactly. */
public final class Lines {
  private Lines() {}

  /** Returns where a row is tight between two points or directions on opposite sides of it. */
  public static IntegerVector meet(IntegerVector row, IntegerVector a, IntegerVector b) {
    BigInteger[] sum =
        Integers.combine(row.dot(b).abs(), a.entries(), row.dot(a).abs(), b.entries());
    return new IntegerVector(sum);
  }

  /**
   * Returns the last point that satisfies the rows on the way from {@code start}, which does,
   * towards a point or direction. If nothing is in the way, that is the target itself.
   */
  public static IntegerVector shoot(
      List<IntegerVector> rows, IntegerVector start, IntegerVector target) {
    // Rows that come in the order of the boundary would each move the end; the likeliest goes
    // first.
    int likeliest = -1;
    double nearest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < rows.size(); j++) {
      double rate = Doubles.dot(rows.get(j).approximation(), target.approximation());
      double room = -Doubles.dot(rows.get(j).approximation(), start.approximation());
      if (rate > 0 && room < nearest * rate && rows.get(j).side(target) > 0) {
        likeliest = j;
        nearest = room / rate;
      }
    }
    IntegerVector end = likeliest < 0 ? target : meet(rows.get(likeliest), start, target);
    for (IntegerVector row : rows) {
      if (row.side(end) > 0) {
        end = meet(row, start, target);
      }
    }
    return end;
  }

  /** Returns the index of about the row that a point violates most, or −1 if it violates none. */
  public static int mostViolated(List<IntegerVector> rows, IntegerVector point) {
    int worst = -1;
    double worstExcess = 0;
    for (int j = 0; j < rows.size(); j++) {
      double excess = rows.get(j).side(point);
      if (excess > worstExcess) {
        worst = j;
        worstExcess = excess;
      }
    }
    return worst;
  }

  /** Returns the indices of the rows that are tight at a point. */
  public static int[] tightRows(List<IntegerVector> rows, IntegerVector point) {
    return IntStream.range(0, rows.size()).filter(j -> rows.get(j).side(point) == 0).toArray();
  }
}
