package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.core.Box;
import dev.sharpness.sets.internal.core.Frame;
import dev.sharpness.sets.internal.region.Piece;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The visible balls that a {@link BoxSearch} found. */
record BoxVisibleBalls(Frame frame, List<Entry> entries) implements VisibleBalls {
  /** A ball that each point of a piece in a box sees, in the frame's coordinates. */
  record Entry(Box box, Piece piece, double[] center, double radius) {}

  @Override
  public Optional<VisibleBall> at(RationalVector point) {
    double[] local = frame.toLocal(point).toDoubles();
    return entries.stream()
        .filter(entry -> entry.box.distance(local) == 0 && entry.piece.meetsConstraints(point))
        .max(Comparator.comparingDouble(entry -> entry.radius))
        .map(p -> new VisibleBall(frame.toWorld(p.center), frame.exactLength(p.radius)));
  }

  @Override
  public Rational smallestRadius() {
    return frame.exactLength(
        entries.stream().mapToDouble(entry -> entry.radius).min().orElseThrow());
  }

  @Override
  public double largestReach() {
    return entries.stream().mapToDouble(p -> p.box.reach(p.center) / p.radius).max().orElseThrow();
  }
}
