package dev.sharpness.report;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.Verdict;
import dev.sharpness.analysis.Verdicts;
import dev.sharpness.analysis.internal.CurveGrid;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.io.SetFile;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers to an {@link AnalysisRequest}. A quantity is null if it was not asked for, or if the
 * set has none. All are computed by {@link #of}; reading them takes no time.
 *
 * <p>The time is shared out so that no question starves a later one: each takes at most a part of
 * what is left, and K, the only one that may be hopeless at a small size, comes last.
 */
public final class AnalysisResults {
  /** The time for a quantity that is only shown beside the answer. */
  private static final double SECONDS_FOR_ASIDE = 1.5;

  private final String name;
  private final SetFile file;
  private final AnalysisRequest request;
  private final SharpnessAnalysis analysis;
  private final Set<Field> needed = EnumSet.noneOf(Field.class);
  private final Map<Field, Enclosure> quantities = new EnumMap<>(Field.class);
  private final Map<Field, List<Integer>> bases = new EnumMap<>(Field.class);
  private final List<String> warnings = new ArrayList<>();

  /** The steps that ran out of time or memory. Taking the set apart counts as the dimension's. */
  private final Set<Field> cutShort = EnumSet.noneOf(Field.class);

  private List<Sharpness> sharpness = List.of();
  private VerdictResults verdicts = VerdictResults.NOT_ASKED;
  private @Nullable RationalVector center;
  private @Nullable BigInteger vertices;
  private @Nullable Integer facets;

  private AnalysisResults(
      String name, SetFile file, SharpnessAnalysis analysis, AnalysisRequest request) {
    this.name = name;
    this.file = file;
    this.analysis = analysis;
    this.request = request;
    needed.addAll(request.fields());
  }

  /**
   * Answers the request about a set called {@code name}, within the thread's budget.
   *
   * @param unshown fields that the caller needs, although they were not asked for
   */
  public static AnalysisResults of(
      String name, SetFile file, AnalysisRequest request, Field... unshown) {
    Budget setup = Budget.current().watched();
    SharpnessAnalysis analysis =
        setup.call(
            () ->
                SharpnessAnalysis.of(
                    file.shape(), request.norm(), ChronoUnit.FOREVER.getDuration()));
    AnalysisResults results = new AnalysisResults(name, file, analysis, request);
    results.needed.addAll(List.of(unshown));
    if (setup.wasExceeded()) {
      results.cutShort.add(Field.DIMENSION);
    }
    results.warnings.addAll(file.warnings());
    results.measure();
    results.warnOfUnfinished();
    return results;
  }

  private void measure() {
    Map<Field, Runnable> steps = new LinkedHashMap<>();
    Optional<Polytope> polytope = analysis.polytope();
    boolean shrinks = needs(Field.SHARPNESS, Field.SLOPE, Field.MAX_DELTA);
    if (shrinks || needs(Field.MAX_SHRINKAGE)) {
      steps.put(Field.MAX_SHRINKAGE, this::measureLargestBall);
    }
    boolean spans = needs(Field.DIAMETER, Field.GAMMA);
    if (polytope.isPresent() && (shrinks || spans || needs(Field.VERTICES))) {
      steps.put(
          Field.VERTICES,
          () -> vertices = Budget.current().attempt(polytope.get()::vertexCount).orElse(null));
    }
    if (spans) {
      steps.put(Field.DIAMETER, () -> quantities.put(Field.DIAMETER, analysis.diameter()));
    }
    // A polytope's slope is its sharpness at the last Δ, which prunes the search at all the others.
    List<Field> order =
        polytope.isPresent()
            ? List.of(
                Field.SLOPE, Field.SHARPNESS, Field.MAX_DELTA, Field.FACETS, Field.K, Field.GAMMA)
            : List.of(Field.GAMMA, Field.SHARPNESS, Field.MAX_DELTA, Field.SLOPE);
    order.forEach(field -> step(field).ifPresent(work -> steps.put(field, work)));
    int left = steps.size();
    for (Map.Entry<Field, Runnable> step : steps.entrySet()) {
      Budget.current().report(step.getKey().toString(), Double.NaN);
      // Most steps need far less than an even share, so each may take twice that.
      Budget budget = Budget.current().share(2.0 / (left + 1)).watched();
      (isAside(step.getKey()) ? budget.atMost(SECONDS_FOR_ASIDE) : budget).run(step.getValue());
      if (budget.wasExceeded()) {
        cutShort.add(step.getKey());
      }
      left--;
    }
  }

  private Optional<Runnable> step(Field field) {
    Double loss = request.maxLoss();
    return Optional.ofNullable(
        switch (field) {
          case SLOPE -> when(this::measureSlope, field);
          case SHARPNESS -> when(() -> sharpness = analysis.atEach(deltas()), field);
          case MAX_DELTA ->
              loss == null ? null : () -> quantities.put(field, analysis.maxDelta(loss));
          case FACETS -> when(this::countFacets, field);
          case K ->
              when(
                  this::measureConditioning,
                  field,
                  Field.UNIT_K,
                  Field.PAPER_SLOPE,
                  Field.GAMMA,
                  Field.COVER);
          default ->
              when(
                  this::decide,
                  field,
                  Field.POLYTOPE_SHARP,
                  Field.LINEAR,
                  Field.COVER,
                  Field.WITNESS);
        });
  }

  private @Nullable Runnable when(Runnable work, Field... needing) {
    return needs(needing) ? work : null;
  }

  private boolean needs(Field... any) {
    return Arrays.stream(any).anyMatch(needed::contains);
  }

  private void measureLargestBall() {
    Enclosure radius = analysis.maxShrinkage();
    quantities.put(Field.MAX_SHRINKAGE, radius);
    center = radius.lower() > 0 ? analysis.center() : null;
  }

  private void decide() {
    verdicts = VerdictResults.of(Verdicts.of(analysis), needs(Field.COVER), needs(Field.GAMMA));
    verdicts.gamma().ifPresent(gamma -> quantities.put(Field.GAMMA, gamma));
  }

  /**
   * An unfinished slope is still at least that of any point of the curve, and at most Γ's bound.
   */
  private void measureSlope() {
    Enclosure slope = analysis.slope();
    double lower = slope.lower();
    for (Sharpness point : sharpness) {
      if (point.delta() > 0) {
        lower =
            Math.max(
                lower,
                point.distance().dividedBy(Enclosure.of(Rational.of(point.delta()))).lower());
      }
    }
    double bound =
        quantities.containsKey(Field.GAMMA)
            ? verdicts.slopeBound().orElseThrow().upper()
            : slope.upper();
    double upper = Math.min(slope.upper(), bound);
    quantities.put(
        Field.SLOPE,
        Text.isFinished(slope) ? slope : Enclosure.between(Math.min(lower, upper), upper));
  }

  /** A lower bound on a slope that is known to be infinite is an aside too. */
  private boolean isAside(Field field) {
    return (field == Field.SLOPE && hasInfiniteSlope())
        || (analysis.polytope().isEmpty() && request.asides().contains(field));
  }

  private double[] deltas() {
    return DoubleStream.concat(
            request.deltas().stream().mapToDouble(Double::doubleValue),
            CurveGrid.of(analysis.maxShrinkage(), request.curvePoints()))
        .toArray();
  }

  private void countFacets() {
    Polytope polytope = analysis.polytope().orElseThrow();
    facets = Budget.current().attempt(() -> polytope.irredundantRows().size()).orElse(null);
  }

  private void measureConditioning() {
    analysis.k().ifPresent(k -> add(Field.K, k));
    analysis.unitK().ifPresent(k -> add(Field.UNIT_K, k));
    analysis.paperSlope().ifPresent(bound -> quantities.put(Field.PAPER_SLOPE, bound));
  }

  private void add(Field field, ConditionConstant k) {
    quantities.put(field, k.condition());
    bases.put(field, k.rows());
    k.warnings().stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
  }

  private void warnOfUnfinished() {
    List<Field> unfinished = new ArrayList<>();
    quantities.forEach(
        (field, quantity) -> {
          if (request.wants(field) && !Text.isFinished(quantity) && !isAside(field)) {
            unfinished.add(field);
          }
        });
    if (sharpness.stream().anyMatch(point -> !Text.isFinished(point.distance()))) {
      unfinished.add(Field.SHARPNESS);
    }
    warnOf(
        unfinished.stream().filter(this::wasCutShort),
        "within the time limit and the memory, only an enclosure was found for %s");
    warnOf(
        unfinished.stream().filter(field -> !wasCutShort(field)),
        "the precision of the computation allows only an enclosure for %s; more time would not narrow it");
    warnOf(
        sharpness.stream().filter(point -> !hasPoints(point)).map(Sharpness::delta),
        "no point was found that is left at Δ = %s, which may be above the maximum shrinkage");
    if (analysis.polytope().isPresent()) {
      warnIfUncounted(Field.VERTICES, vertices);
      warnIfUncounted(Field.FACETS, facets);
    }
  }

  private void warnOf(Stream<?> subjects, String warning) {
    List<String> names =
        subjects
            .map(
                subject ->
                    subject instanceof Double number
                        ? Doubles.shortest(number)
                        : subject.toString())
            .toList();
    if (!names.isEmpty()) {
      warnings.add(warning.replace("%s", Text.list(names)));
    }
  }

  /** Returns whether time or memory ran out for a quantity, or for one that it is computed from. */
  private boolean wasCutShort(Field field) {
    return switch (field) {
      case DIAMETER -> ranOut(field);
      case MAX_SHRINKAGE, SLOPE, SHARPNESS, MAX_DELTA ->
          ranOut(field) || ranOut(Field.MAX_SHRINKAGE);
      case GAMMA -> ranOut(Field.DIAMETER) || Text.isFinished(analysis.diameter());
      // A search for K that cannot finish in time is not even started.
      default -> true;
    };
  }

  private boolean ranOut(Field step) {
    return Stream.of(step, Field.DIMENSION, Field.VERTICES).anyMatch(cutShort::contains);
  }

  private void warnIfUncounted(Field field, @Nullable Number count) {
    if (request.wants(field) && count == null) {
      warnings.add("the " + field + " could not be counted within the time limit and the memory");
    }
  }

  /** Returns what the set is called. */
  public String name() {
    return name;
  }

  /** Returns the names of the coordinates, or none. */
  public List<String> variables() {
    return file.variables();
  }

  /** Returns how the set's file was read. */
  public String readAs() {
    return file.description();
  }

  /** Returns what was asked. */
  public AnalysisRequest request() {
    return request;
  }

  /** Returns the calculator. Whoever asks it for more does so within a budget. */
  public SharpnessAnalysis analysis() {
    return analysis;
  }

  /** Returns the verdicts, which are unknown unless some field of theirs was asked for. */
  public VerdictResults verdicts() {
    return verdicts;
  }

  /** Returns whether the slope has been proved to be infinite. */
  public boolean hasInfiniteSlope() {
    return verdicts.linear() == Verdict.NO;
  }

  /** Returns a quantity that was asked for, such as {@link Field#SLOPE}. */
  public @Nullable Enclosure quantity(Field field) {
    return request.wants(field) ? quantities.get(field) : null;
  }

  /** Returns a point that is proved to hold the ball of H's lower end, if one was found. */
  public Optional<RationalVector> center() {
    return Optional.ofNullable(center);
  }

  /** Returns H's lower end, or 0 if H was not needed. */
  public double provedRadius() {
    Enclosure radius = quantities.get(Field.MAX_SHRINKAGE);
    return radius == null ? 0 : radius.lower();
  }

  /** Returns the rows, counted from 0, that attain {@link Field#K} or {@link Field#UNIT_K}. */
  public List<Integer> basis(Field field) {
    return bases.getOrDefault(field, List.of());
  }

  /**
   * Returns whether the two points of a sharpness may be shown. Where Δ lies inside a wide
   * enclosure of H, no point is known to be left.
   */
  public boolean hasPoints(Sharpness point) {
    return center != null
        && (point.delta() * Engine.LAST_FRACTION <= provedRadius()
            || Text.isFinished(point.distance()));
  }

  /** Returns the sharpness at the Δs that were listed, and then along the curve. */
  public List<Sharpness> sharpness() {
    return sharpness;
  }

  /** Returns a polytope's number of vertices. */
  public @Nullable BigInteger vertices() {
    return request.wants(Field.VERTICES) ? vertices : null;
  }

  /** Returns a polytope's number of facets. */
  public @Nullable Integer facets() {
    return facets;
  }

  /** Returns what the user should know. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
