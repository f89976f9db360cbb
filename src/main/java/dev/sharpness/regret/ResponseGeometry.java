package dev.sharpness.regret;

import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.Verdicts;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the bounds need to know of Y = ΘA ∩ E in the ∞-norm. Each measure is taken once. */
final class ResponseGeometry {
  /** The part of the time left that one measure may take, so that the others get theirs. */
  private static final double SHARE = 0.3;

  /** The envelope's samples are H divided by the powers of this ratio. */
  private static final double SAMPLE_RATIO = 2;

  /** The same where no chord bounds Sharp, so that the next sample above has to. */
  private static final double STEP_RATIO = 1.2;

  private final SharpnessAnalysis analysis;
  private final boolean convex;
  private final Enclosure maxShrinkage;
  private final Enclosure diameter;
  private final NavigableMap<Double, Double> samples = new TreeMap<>();
  private @Nullable Verdicts verdicts;

  ResponseGeometry(Shape responses, Duration limit) {
    analysis = SharpnessAnalysis.of(responses, Norm.INFINITY, limit);
    convex = analysis.polytope().isPresent() || ConvexShapes.isConvex(responses);
    maxShrinkage = shared(analysis::maxShrinkage);
    diameter = shared(analysis::diameter);
  }

  private static <T> T shared(Supplier<T> measure) {
    return Budget.current().share(SHARE).call(measure);
  }

  /** Returns Y. */
  Shape shape() {
    return analysis.shape();
  }

  /** Returns H. */
  Enclosure maxShrinkage() {
    return maxShrinkage;
  }

  /** Returns the Euclidean diameter. */
  Enclosure diameter() {
    return diameter;
  }

  /** Returns Γ, if Y has a cover with a finite one. */
  Optional<Enclosure> gamma() {
    if (verdicts == null) {
      verdicts = Verdicts.of(analysis);
    }
    return shared(verdicts::gamma).filter(gamma -> Double.isFinite(gamma.upper()));
  }

  /** Returns the upper end of Sharp(ℓ), for an ℓ that is at most H up to rounding. */
  double sharpness(double shrinkage) {
    return samples.computeIfAbsent(
        Math.min(shrinkage, maxShrinkage.lower()),
        delta -> Math.min(diameter.upper(), shared(() -> analysis.at(delta)).distance().upper()));
  }

  /**
   * Returns a number that Sharp(ℓ) is not above, from samples that many ℓ share. Sharp never falls,
   * and for a convex set it lies below its chords.
   */
  double sharpnessEnvelope(double shrinkage) {
    double ell = Math.min(shrinkage, maxShrinkage.lower());
    double ratio = convex ? SAMPLE_RATIO : STEP_RATIO;
    double sample = maxShrinkage.lower();
    while (sample / ratio >= ell && sample > Double.MIN_NORMAL) {
      sample /= ratio;
    }
    double above = sharpness(sample);
    if (!convex) {
      return samples.subMap(ell, true, sample, true).firstEntry().getValue();
    }
    double below = sharpness(sample / ratio);
    return below + (above - below) * (ell - sample / ratio) / (sample - sample / ratio);
  }
}
