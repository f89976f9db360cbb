package dev.sharpness.sets.internal.region;

import dev.sharpness.numeric.internal.IntegerVector;
import dev.sharpness.numeric.internal.Integers;
import dev.sharpness.numeric.internal.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A segment in the plane or a convex polygon in space, with the plane that it lies in. */
public record Face(IntegerVector plane, List<IntegerVector> corners) {
  /** Returns the part that satisfies the row, if any of it does so strictly. */
  Optional<Face> clip(IntegerVector row) {
    int n = corners.size();
    double[] sides = corners.stream().mapToDouble(row::side).toArray();
    boolean below = false;
    boolean above = false;
    for (double side : sides) {
      below |= side < 0;
      above |= side > 0;
    }
    if (!below || !above) {
      return below ? Optional.of(this) : Optional.empty();
    }
    List<IntegerVector> kept = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      if (sides[i] <= 0) {
        kept.add(corners.get(i));
      }
      if (Math.signum(sides[i]) * Math.signum(sides[(i + 1) % n]) < 0 && (n > 2 || i == 0)) {
        IntegerVector crossing = Lines.meet(row, corners.get(i), corners.get((i + 1) % n));
        kept.add(new IntegerVector(Integers.primitive(crossing.entries())));
      }
    }
    return Optional.of(new Face(plane, kept));
  }
}
