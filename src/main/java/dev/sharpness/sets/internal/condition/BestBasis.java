package dev.sharpness.sets.internal.condition;

import java.util.List;
import java.util.function.Supplier;

/** The largest value of some measure of a basis among those seen, and the basis that has it. */
final class BestBasis {
  /** Values within this fraction of each other are a tie, which the earlier basis wins. */
  static final double TIE = 1e-9;

  private double lower;
  private double upper;
  private List<Normals.Row> basis = List.of();

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  /** Returns the rows, or none if no basis was seen. */
  List<Normals.Row> basis() {
    return basis;
  }

  /** Takes in a basis whose value lies between the bounds; its rows are asked for if it wins. */
  void offer(double low, double high, Supplier<List<Normals.Row>> rows) {
    if (low > lower * (1 + TIE)) {
      basis = rows.get();
    }
    lower = Math.max(lower, low);
    upper = Math.max(upper, high);
  }

  void offer(BestBasis other) {
    offer(other.lower, other.upper, other::basis);
  }
}
