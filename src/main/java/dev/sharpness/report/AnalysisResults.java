package dev.sharpness.report;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.SharpnessAnalysis;
import dev.sharpness.io.SetFile;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.Polytope;
import java.math.BigInteger;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers to an {@link AnalysisRequest}. A quantity is null if it was not asked for, or if the
 * set has none.
 *
 * <p>The time is shared out so that no question starves a later one: each takes at most a part of
 * what is left, and K, the only one that may be hopeless at a small size, comes last.
 */
public final class AnalysisResults {
  private final String name;
  private final SetFile file;
  private final AnalysisRequest request;
  private final SharpnessAnalysis analysis;
  private final Map<Field, Enclosure> quantities = new EnumMap<>(Field.class);
  private final List<String> warnings = new ArrayList<>();
  private List<Sharpness> sharpness = List.of();
  private @Nullable BigInteger vertices;
  private @Nullable Integer facets;

  private AnalysisResults(
      String name, SetFile file, SharpnessAnalysis analysis, AnalysisRequest request) {
    this.name = name;
    this.file = file;
    this.analysis = analysis;
    this.request = request;
  }

  /** Answers the request about a set called {@code name}, within the thread's budget. */
  public static AnalysisResults of(String name, SetFile file, AnalysisRequest request) {
    SharpnessAnalysis analysis =
        SharpnessAnalysis.of(file.shape(), request.norm(), ChronoUnit.FOREVER.getDuration());
    AnalysisResults results = new AnalysisResults(name, file, analysis, request);
    results.warnings.addAll(file.warnings());
    results.measure();
    results.measureConditioning();
    results.warnOfUnfinished();
    return results;
  }

  private void measure() {
    if (request.wants(
        Field.MAX_SHRINKAGE, Field.SHARPNESS, Field.SLOPE, Field.MAX_DELTA, Field.GAMMA)) {
      quantities.put(Field.MAX_SHRINKAGE, within(Field.MAX_SHRINKAGE, analysis::maxShrinkage));
    }
    if (request.wants(
        Field.VERTICES,
        Field.DIAMETER,
        Field.SLOPE,
        Field.SHARPNESS,
        Field.MAX_DELTA,
        Field.GAMMA)) {
      analysis.polytope().ifPresent(this::countVertices);
    }
    put(Field.DIAMETER, analysis::diameter);
    // A polytope's slope is its sharpness at the last Δ, which prunes the search at all the others.
    boolean slopeFirst = analysis.polytope().isPresent();
    if (slopeFirst) {
      put(Field.SLOPE, analysis::slope);
    }
    if (request.wants(Field.SHARPNESS)) {
      sharpness = within(Field.SHARPNESS, () -> analysis.atEach(deltas()));
    }
    if (!slopeFirst) {
      put(Field.SLOPE, analysis::slope);
    }
    Double loss = request.maxLoss();
    if (loss != null) {
      put(Field.MAX_DELTA, () -> analysis.maxDelta(loss));
    }
  }

  private double[] deltas() {
    int points = request.curvePoints();
    double largest = analysis.maxShrinkage().lower();
    return DoubleStream.concat(
            request.deltas().stream().mapToDouble(Double::doubleValue),
            IntStream.rangeClosed(1, points).mapToDouble(k -> largest * ((double) k / points)))
        .toArray();
  }

  private void countVertices(Polytope polytope) {
    double share = request.fields().equals(Set.of(Field.VERTICES)) ? 1 : 0.4;
    vertices = Budget.current().share(share).attempt(polytope::vertexCount).orElse(null);
  }

  private void measureConditioning() {
    Optional<Polytope> polytope = analysis.polytope();
    if (polytope.isPresent() && request.wants(Field.FACETS)) {
      facets =
          Budget.current()
              .share(0.6)
              .attempt(() -> polytope.get().irredundantRows().size())
              .orElse(null);
    }
    if (request.wants(Field.K, Field.UNIT_K, Field.PAPER_SLOPE, Field.GAMMA)) {
      analysis.k().ifPresent(k -> add(Field.K, k));
      analysis.unitK().ifPresent(k -> add(Field.UNIT_K, k));
      analysis.paperSlope().ifPresent(bound -> quantities.put(Field.PAPER_SLOPE, bound));
    }
  }

  private void add(Field field, ConditionConstant k) {
    quantities.put(field, k.condition());
    k.warnings().stream().filter(warning -> !warnings.contains(warning)).forEach(warnings::add);
  }

  private void put(Field field, Supplier<Enclosure> question) {
    if (request.wants(field)) {
      quantities.put(field, within(field, question));
    }
  }

  /** Gives a question twice its even share of the time left, since most need far less. */
  private <T> T within(Field field, Supplier<T> question) {
    long others =
        Stream.of(
                Field.MAX_SHRINKAGE,
                Field.DIAMETER,
                Field.SLOPE,
                Field.SHARPNESS,
                Field.MAX_DELTA,
                Field.GAMMA)
            .filter(
                other -> other != field && request.wants(other) && !quantities.containsKey(other))
            .filter(other -> other != Field.SHARPNESS || sharpness.isEmpty())
            .filter(other -> other != Field.MAX_DELTA || request.maxLoss() != null)
            .count();
    Budget.current().report(field.toString(), Double.NaN);
    return Budget.current().share(2.0 / (others + 2)).call(question);
  }

  private void warnOfUnfinished() {
    List<String> unfinished = new ArrayList<>();
    quantities.forEach(
        (field, quantity) -> {
          if (request.wants(field) && !Text.isFinished(quantity)) {
            unfinished.add(field.toString());
          }
        });
    if (sharpness.stream().anyMatch(point -> !Text.isFinished(point.distance()))) {
      unfinished.add(Field.SHARPNESS.toString());
    }
    if (!unfinished.isEmpty()) {
      warnings.add(
          "the time limit or the memory did not allow more than an enclosure of "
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
