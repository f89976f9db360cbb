package dev.sharpness.analysis;

import dev.sharpness.analysis.internal.CurveGrid;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.convex.ConvexEngines;
import dev.sharpness.analysis.internal.polytope.PointCloudEngine;
import dev.sharpness.analysis.internal.polytope.PolytopeEngine;
import dev.sharpness.analysis.internal.region.RegionEngines;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.LimitExceededException;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Shape;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.condition.ConditionConstants;
import dev.sharpness.sets.internal.convex.ConvexShapes;
import dev.sharpness.sets.internal.region.Region;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calculator for one set in one norm.
 *
 * <pre>{@code
 * SharpnessAnalysis analysis = SharpnessAnalysis.of(Polytope.of(a, b), Norm.INFINITY);
 * analysis.maxShrinkage();
 * analysis.at(0.1);
 * analysis.slope();
 * }</pre>
 *
 * <p>Each quantity is computed when it is first asked for. A question that reaches the time limit
 * is answered with a wider enclosure, never with a guess. An analysis is for one thread at a time.
 */
public final class SharpnessAnalysis {
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  /** Whether a set is a body has no partial answer, so that test gets at least this long. */
  private static final double SECONDS_TO_VALIDATE = 5;

  /** A Δ that exceeds H by less than this fraction is H, rounded. */
  private static final double ROUNDING = 1e-12;

  private final Shape shape;
  private final Norm norm;
  private final Duration limit;
  private final @Nullable Polytope polytope;
  private final @Nullable Region region;
  private final Engine engine;
  private @Nullable Enclosure maxShrinkage;
  private @Nullable RationalVector center;
  private @Nullable Enclosure slope;
  private @Nullable Enclosure diameter;
  private @Nullable ConditionConstants constants;

  private SharpnessAnalysis(Shape shape, Norm norm, Duration limit) {
    this.shape = shape;
    this.norm = norm;
    this.limit = limit;
    Geometry geometry = Geometry.of(shape);
    region = ConvexShapes.isConvex(shape) ? null : geometry.requireBody().region();
    Polytope given = geometry.asPolytope().orElse(null);
    if (given == null) {
      polytope = null;
      engine =
          geometry instanceof Geometry.NonConvex set
              ? RegionEngines.of(set, norm)
              : ConvexEngines.of(shape, norm).orElseThrow();
    } else if (given.isHull() && Budget.current().share(0.6).attempt(given::rows).isEmpty()) {
      polytope = null;
      engine = new PointCloudEngine(given.givenPoints(), norm);
    } else {
      polytope = given;
      engine = new PolytopeEngine(given.requireBody(), norm);
    }
  }

  /**
   * Returns the analysis with 30 seconds for each question; see {@link #of(Shape, Norm, Duration)}.
   */
  public static SharpnessAnalysis of(Shape shape, Norm norm) {
    return of(shape, norm, DEFAULT_LIMIT);
  }

  /**
   * Returns the analysis of a set, shrunk by balls of {@code norm}, with a time limit for each
   * question.
   *
   * @throws OutsideTheoryException if the set is empty, unbounded or without interior
   * @throws LimitExceededException if not even that can be settled in time
   */
  public static SharpnessAnalysis of(Shape shape, Norm norm, Duration limit) {
    Budget budget = Budget.current().atMost(limit).atLeast(SECONDS_TO_VALIDATE);
    return budget.call(() -> new SharpnessAnalysis(shape, norm, limit));
  }

  /** Asks a question within the time limit. */
  <T> T timed(Supplier<T> question) {
    return Budget.current().atMost(limit).call(question);
  }

  /** Returns the set taken apart, unless it is described as convex. */
  Optional<Region> region() {
    return Optional.ofNullable(region);
  }

  /** Returns the set. */
  public Shape shape() {
    return shape;
  }

  /** Returns the norm whose balls the set is shrunk by. */
  public Norm norm() {
    return norm;
  }

  /**
   * Returns the set as a polytope, if it is one whose facets could be found in time. Row numbers in
   * results refer to its rows.
   */
  public Optional<Polytope> polytope() {
    return Optional.ofNullable(polytope);
  }

  /** Returns H, the largest Δ for which the shrunk set has a point. */
  public Enclosure maxShrinkage() {
    if (maxShrinkage == null) {
      maxShrinkage = timed(engine::maxShrinkage);
      center = timed(engine::center);
    }
    return maxShrinkage;
  }

  /**
   * Returns the centre of a ball in the set whose radius is the lower end of {@link #maxShrinkage}.
   * If that is 0, nothing is proved of the point.
   */
  public RationalVector center() {
    maxShrinkage();
    return Objects.requireNonNull(center);
  }

  /**
   * Returns Sharp(Δ): how far a point of the set can be from the set shrunk by Δ. At H itself that
   * would jump with the last digit of the data, so a Δ above H·(1 − 1e-9) is evaluated there.
   *
   * @throws IllegalArgumentException if Δ is negative
   * @throws OutsideTheoryException if Δ is above the maximum shrinkage
   */
  public Sharpness at(double delta) {
    return atEach(delta).get(0);
  }

  /** Returns {@link #at} for each Δ, in their order. They share one time limit, and their work. */
  public List<Sharpness> atEach(double... deltas) {
    Arrays.stream(deltas).forEach(this::requireInRange);
    return timed(() -> CurveSchedule.of(engine, deltas));
  }

  private void requireInRange(double delta) {
    if (!(delta >= 0)) {
      throw new IllegalArgumentException("expected a shrinkage of 0 or more, found " + delta);
    }
    if (delta > maxShrinkage().upper() * (1 + ROUNDING) || Double.isInfinite(delta)) {
      throw new OutsideTheoryException(
          OutsideTheoryException.Reason.SHRUNK_TOO_FAR,
          "Δ = "
              + Doubles.shortest(delta)
              + " is above the maximum shrinkage, "
              + Doubles.shortest(maxShrinkage().value()));
    }
  }

  /**
   * Returns the sharpness at Δ = H·k/points, for k from 1 to {@code points}.
   *
   * @throws IllegalArgumentException if {@code points} is not positive
   */
  public List<Sharpness> curve(int points) {
    if (points < 1) {
      throw new IllegalArgumentException("expected at least one point, found " + points);
    }
    return atEach(CurveGrid.of(maxShrinkage(), points).toArray());
  }

  /** Returns the tight slope: the smallest c with Sharp(Δ) ≤ cΔ. It has no upper end at a cusp. */
  public Enclosure slope() {
    if (slope == null) {
      slope = timed(engine::slope);
    }
    return slope;
  }

  /** Returns the largest Euclidean distance between two points of the set. */
  public Enclosure diameter() {
    if (diameter == null) {
      diameter = timed(engine::diameter);
    }
    return diameter;
  }

  /**
   * Returns the largest Δ with Sharp(Δ) ≤ {@code loss}. Its value is the lower end, which is safe.
   *
   * @throws IllegalArgumentException if the loss is negative
   */
  public Enclosure maxDelta(double loss) {
    if (!(loss >= 0)) {
      throw new IllegalArgumentException("expected a loss of 0 or more, found " + loss);
    }
    Enclosure largest = maxShrinkage();
    return timed(() -> LossInverse.of(engine, largest, loss));
  }

  /**
   * Returns a polytope's K with its rows as given, and nothing for another set. Rows whose unit
   * versions have a condition number above 1e12 count as dependent, unless the paper's bound on the
   * slope would fail without them. If the bases are too many for the time limit, an enclosure comes
   * at once.
   */
  public Optional<ConditionConstant> k() {
    return constants().map(ConditionConstants::given);
  }

  /** Returns {@link #k} for rows of length 1, which does not depend on how they were scaled. */
  public Optional<ConditionConstant> unitK() {
    return constants().map(ConditionConstants::unit);
  }

  private Optional<ConditionConstants> constants() {
    Polytope body = polytope;
    if (constants == null && body != null) {
      constants = timed(() -> NeedleRule.apply(body, norm, this::slope));
    }
    return Optional.ofNullable(constants);
  }

  /**
   * Returns √m·C·K, the paper's bound on a polytope's {@link #slope}, and nothing for another set.
   */
  public Optional<Enclosure> paperSlope() {
    return k().map(k -> NeedleRule.factor(norm, shape.dimension()).times(k.condition()));
  }
}
