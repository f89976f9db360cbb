package dev.sharpness.report;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.analysis.Verdict;
import dev.sharpness.analysis.Verdicts;
import dev.sharpness.analysis.internal.CurveGrid;
import dev.sharpness.io.SetFile;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.Rational;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The answers to an {@link AnalysisRequest}. A quantity is null if it was not asked for, or if the
 * set has none.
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
  private final Verdicts verdicts;
  private final Map<Field, Enclosure> quantities = new EnumMap<>(Field.class);
  private final List<String> warnings = new ArrayList<>();
  private List<Sharpness> sharpness = List.of();
  private @Nullable BigInteger vertices;
  private @Nullable Integer facets;
  private boolean notLinear;

  private AnalysisResults(
      String name, SetFile file, SharpnessAnalysis analysis, AnalysisRequest request) {
    this.name = name;
    this.file = file;
    this.analysis = analysis;
    this.request = request;
    verdicts = Verdicts.of(analysis);
  }

  /** Answers the request about a set called {@code name}, within the thread's budget. */
  public static AnalysisResults of(String name, SetFile file, AnalysisRequest request) {
    SharpnessAnalysis analysis =
        SharpnessAnalysis.of(file.shape(), request.norm(), ChronoUnit.FOREVER.getDuration());
    AnalysisResults results = new AnalysisResults(name, file, analysis, request);
    results.warnings.addAll(file.warnings());
    results.measure();
    results.warnOfUnfinished();
    return results;
  }

  private void measure() {
    Map<Field, Runnable> steps = new LinkedHashMap<>();
    Optional<Polytope> polytope = analysis.polytope();
    boolean shrinks = request.wants(Field.SHARPNESS, Field.SLOPE, Field.MAX_DELTA);
    if (shrinks || request.wants(Field.MAX_SHRINKAGE)) {
      steps.put(
          Field.MAX_SHRINKAGE, () -> quantities.put(Field.MAX_SHRINKAGE, analysis.maxShrinkage()));
    }
    boolean spans = request.wants(Field.DIAMETER, Field.GAMMA);
    if (polytope.isPresent() && (shrinks || spans || request.wants(Field.VERTICES))) {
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
      Budget budget = Budget.current().share(2.0 / (left + 1));
      (isAside(step.getKey()) ? budget.atMost(SECONDS_FOR_ASIDE) : budget).run(step.getValue());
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
    return request.wants(needing) ? work : null;
  }

  private void decide() {
    notLinear = verdicts.linear() == Verdict.NO;
    if (request.wants(Field.GAMMA)) {
      verdicts.gamma().ifPresent(gamma -> quantities.put(Field.GAMMA, gamma));
    }
  }

  /**
   * An unfinished slope is still at least that of any point of the curve, and at most Γ's bound.
   */
  private void measureSlope() {
    Enclosure slope = analysis.slope();
    double lower = slope.lower();
    for (Sharpness point : sharpness) {
      lower =
          Math.max(
              lower, point.distance().dividedBy(Enclosure.of(Rational.of(point.delta()))).lower());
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
    return (field == Field.SLOPE && notLinear)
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
    k.warnings().stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
  }

  private void warnOfUnfinished() {
    List<String> unfinished = new ArrayList<>();
    quantities.forEach(
        (field, quantity) -> {
          if (request.wants(field) && !Text.isFinished(quantity) && !isAside(field)) {
            unfinished.add(field.toString());
          }
        });
    if (sharpness.stream().anyMatch(point -> !Text.isFinished(point.distance()))) {
      unfinished.add(Field.SHARPNESS.toString());
    }
    if (!unfinished.isEmpty()) {
      warnings.add(
          "within the time limit and the memory, only an enclosure was found for "
              + String.join(", ", unfinished));
    }
    if (analysis.polytope().isPresent()) {
      warnIfUncounted(Field.VERTICES, vertices);
      warnIfUncounted(Field.FACETS, facets);
    }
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

  /** Returns the calculator, which remembers its answers and can give more. */
  public SharpnessAnalysis analysis() {
    return analysis;
  }

  /** Returns the verdicts, which have been reached if any field of theirs was asked for. */
  public Verdicts verdicts() {
    return verdicts;
  }

  /** Returns whether the slope has been proved to be infinite. */
  public boolean hasInfiniteSlope() {
    return notLinear;
  }

  /** Returns a quantity that was asked for, such as {@link Field#SLOPE}. */
  public @Nullable Enclosure quantity(Field field) {
    return request.wants(field) ? quantities.get(field) : null;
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
