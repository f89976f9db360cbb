package dev.sharpness.analysis.internal.convex;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.internal.convex.Chamber;
import dev.sharpness.sets.internal.convex.ConvexBody;
import dev.sharpness.sets.internal.convex.Erosion;
import dev.sharpness.sets.internal.convex.Frame;
import dev.sharpness.sets.internal.convex.LocalBody;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Measures any convex body. Each Sharp(Δ) starts from what holds for all of them, CΔ ≤ Sharp(Δ) ≤
 * (Δ/H)·R with R the radius about the centre, and from the ratios at larger Δs; {@link
 * SharpnessSearch} closes what gap is left.
 */
final class BodyEngine implements Engine {
  /** The search needs a Δ below the radius that is proved, by this fraction of it. */
  private static final double ROOM = 2e-10;

  private final ConvexBody body;
  private final LocalBody local;
  private final Frame frame;
  private final Norm norm;
  private final Enclosure constant;
  private final RollingBound rolling;

  /** For some local Δs, a number that Sharp(Δ)/Δ is not above, there or at any smaller Δ. */
  private final NavigableMap<Double, Double> ratios = new TreeMap<>();

  private Erosion.@Nullable LargestBall ball;
  private @Nullable Chamber chamber;

  BodyEngine(ConvexBody body, Norm norm) {
    this.body = body;
    this.norm = norm;
    local = body.local();
    frame = local.frame();
    constant = norm.euclideanConstant(body.dimension());
    rolling = new RollingBound(body.shape(), constant);
  }

  private Erosion.LargestBall ball() {
    if (ball == null) {
      ball = local.largestBall(norm);
    }
    return ball;
  }

  private Chamber chamber() {
    if (chamber == null) {
      chamber = local.chamber(norm);
    }
    return chamber;
  }

  @Override
  public Enclosure maxShrinkage() {
    return frame.length(ball().radius());
  }

  @Override
  public RationalVector center() {
    return frame.toExact(ball().center());
  }

  @Override
  public Sharpness at(double delta) {
    Measurement found = measure(Shrinkage.clamped(frame.toLocal(delta), ball().radius()));
    return new Sharpness(
        delta,
        frame.length(found.distance),
        frame.toExact(found.search.from()),
        frame.toExact(found.search.to()),
        List.of());
  }

  @Override
  public Enclosure slope() {
    Enclosure last = Shrinkage.last(ball().radius());
    return measure(last).distance.dividedBy(last).max(constant);
  }

  @Override
  public Enclosure diameter() {
    return frame.length(body.extents().diameter(TOLERANCE));
  }

  private record Measurement(Enclosure distance, SharpnessSearch search) {}

  private Measurement measure(Enclosure delta) {
    double most = Math.min(delta.upper(), ball().radius().lower() * (1 - ROOM));
    double least = Math.min(delta.lower(), most);
    SharpnessSearch search = new SharpnessSearch(local, norm, ball(), least, most);
    search.run(Enclosure.between(constant.lower(), knownRatio(most)), this::chamber);
    ratios.merge(most, search.upper(), Math::min);
    Enclosure searched = Enclosure.exactly(most);
    double upper = searched.times(Enclosure.exactly(search.upper())).upper();
    if (most < delta.upper()) {
      // What is left at the true Δ is somewhere in what is left at this one.
      double diameter = 2 * body.extents().radiusBound(new double[body.dimension()]);
      upper = Math.min(diameter, Math.nextUp(upper + search.shrunkDiameter()));
    }
    double lower =
        Math.max(
            constant.times(delta).lower(),
            searched.times(Enclosure.exactly(search.lower())).lower());
    return new Measurement(new Enclosure(lower, lower, upper), search);
  }

  private double knownRatio(double delta) {
    Enclosure radius = Enclosure.exactly(body.extents().radiusBound(ball().center()));
    double scaling = radius.dividedBy(ball().radius()).upper();
    double bound = Math.min(scaling, rolling.ratio(frame.length(Enclosure.exactly(delta))));
    return ratios.tailMap(delta, true).values().stream().reduce(bound, Math::min);
  }
}
