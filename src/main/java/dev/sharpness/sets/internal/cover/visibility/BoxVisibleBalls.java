package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.internal.core.Box;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The anchors that a {@link BoxSearch} found. */
record BoxVisibleBalls(CoverFrame frame, List<Patch> patches) implements VisibleBalls {
  /** A ball that each point of a term in a box sees, in the frame's coordinates. */
  static final class Patch {
    private final Box box;
    private final Term term;
    private final double[] center;
    private final double radius;

    Patch(Box box, Term term, double[] center, double radius) {
      this.box = box;
      this.term = term;
      this.center = center;
      this.radius = radius;
    }
  }

  @Override
  public Optional<VisibleBall> at(RationalVector point) {
    double[] local = frame.toLocal(point).toDoubles();
    return patches.stream()
        .filter(patch -> patch.box.distance(local) == 0 && patch.term.holds(point))
        .max(Comparator.comparingDouble(patch -> patch.radius))
        .map(
            p ->
                new VisibleBall(
                    frame.toGlobal(RationalVector.ofBinary(p.center)), global(p.radius)));
  }

  private Rational global(double radius) {
    return Rational.ofBinary(radius).times(frame.unit());
  }

  @Override
  public Rational smallestRadius() {
    return global(patches.stream().mapToDouble(patch -> patch.radius).min().orElseThrow());
  }

  @Override
  public double largestReach() {
    return patches.stream().mapToDouble(p -> p.box.reach(p.center) / p.radius).max().orElseThrow();
  }
}
