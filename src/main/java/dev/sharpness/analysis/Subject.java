package dev.sharpness.analysis;

import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.analysis.internal.choice.Engines;
import dev.sharpness.analysis.internal.polytope.BracketingEngine;
import dev.sharpness.analysis.internal.polytope.OnDemandEngine;
import dev.sharpness.analysis.internal.polytope.RelativeEngine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.sets.ConditionConstant;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.Uncertainty;
import dev.sharpness.sets.internal.Geometry;
import dev.sharpness.sets.internal.condition.ConditionConstants;
import dev.sharpness.sets.internal.condition.NeedleRule;
import dev.sharpness.sets.internal.core.ErrorSet;
import dev.sharpness.sets.internal.flat.AffineHull;
import dev.sharpness.sets.internal.flat.NearFlatness;
import dev.sharpness.sets.internal.flat.OrthonormalChart;
import dev.sharpness.sets.internal.minkowski.ErrorSets;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A set with its errors, as the engines take them. They measure a body: the set itself, or a flat
 * polytope in a chart of its affine hull. What they find is handed out in the set's own variables.
 */
final class Subject {
  private final Geometry geometry;
  private final Uncertainty uncertainty;
  private final Optional<AffineHull> hull;
  private final Geometry body;

  /** In the free variables, if there is a hull. */
  private final ErrorSet errors;

  /** Throws {@link OutsideTheoryException} for errors, or a flat set, that cannot be measured. */
  Subject(Geometry geometry, Uncertainty uncertainty) {
    this.geometry = geometry;
    this.uncertainty = uncertainty;
    hull = ErrorSets.hullToKeep(uncertainty, geometry).map(AffineHull::requireBounded);
    body = chart().map(chart -> Geometry.of(chart.body())).orElse(geometry);
    if (!hasNorm() && body.requireBody().asPolytope().isEmpty()) {
      throw new OutsideTheoryException(
          OutsideTheoryException.Reason.ASSUMPTION,
          "only a convex polytope can be analysed under a set of errors; this set takes a norm");
    }
    errors = ErrorSets.aboutOrigin(uncertainty, hull);
  }

  Uncertainty uncertainty() {
    return uncertainty;
  }

  /** Returns whether the errors are a norm's ball, for which alone the paper has its bounds. */
  boolean hasNorm() {
    return uncertainty.norm().isPresent();
  }

  Norm norm() {
    return uncertainty.norm().orElse(Norm.INFINITY);
  }

  /** Returns the errors in the set's own variables. */
  ErrorSet errors() {
    return hull.map(flat -> flat.embed(errors)).orElse(errors);
  }

  /** Returns the body, which has the set's faces, and its rows under the same numbers. */
  Geometry body() {
    return body;
  }

  /** Returns the errors in the coordinates of the {@link #body}. */
  ErrorSet bodyErrors() {
    return chart().map(chart -> chart.errors(errors)).orElse(errors);
  }

  Optional<OrthonormalChart> chart() {
    return hull.map(AffineHull::chart);
  }

  /** Returns a polytope's warning, in variables that have the user's units. */
  Optional<String> nearFlatness(Polytope polytope) {
    return NearFlatness.warning(hull.map(AffineHull::eliminated).orElse(polytope));
  }

  /** Returns an engine that puts off its set-up, if the set is plainly a body. */
  Engine newEngineOnDemand() {
    return geometry
        .asPolytope()
        .filter(polytope -> hull.isEmpty() && hasNorm())
        .flatMap(polytope -> OnDemandEngine.of(polytope, norm()))
        .orElseGet(this::newEngine);
  }

  Engine newEngine() {
    if (hull.isEmpty() && hasNorm()) {
      return Engines.choose(geometry, norm());
    }
    Polytope polytope = body.asPolytope().orElseThrow();
    return chart()
        .<Engine>map(
            c -> new RelativeEngine(BracketingEngine.ifNeeded(polytope, c.errors(errors)), c))
        .orElseGet(() -> BracketingEngine.ifNeeded(polytope, errors));
  }

  Enclosure diameter() {
    Enclosure measured = body.diameter();
    return chart().map(chart -> chart.length(measured)).orElse(measured);
  }

  /** Returns √m·C, with the body's m, and the C of the whole space, which bounds its own. */
  Enclosure paperFactor() {
    return NeedleRule.factor(Norm.EUCLIDEAN, body.dimension())
        .times(norm().euclideanConstant(geometry.dimension()));
  }

  /** Returns a polytope's K and unitK, given its slope. A set of errors has no say in them. */
  ConditionConstants constants(Supplier<Enclosure> slope) {
    if (!hasNorm()) {
      Subject usual = new Subject(geometry, Uncertainty.of(norm()).relative());
      return usual.constants(() -> usual.newEngine().slope());
    }
    Polytope polytope = body.asPolytope().orElseThrow();
    if (hull.isEmpty()) {
      return NeedleRule.apply(polytope, norm(), slope);
    }
    Enclosure c = norm().euclideanConstant(geometry.dimension());
    ConditionConstants found =
        NeedleRule.apply(polytope, Norm.EUCLIDEAN, () -> slope.get().dividedBy(c));
    boolean unscaled = geometry.asPolytope().orElseThrow().isHull();
    return new ConditionConstants(
        projected(unscaled ? found.unit() : found.given()),
        projected(found.unit()),
        found.skippedSome());
  }

  private ConditionConstant projected(ConditionConstant k) {
    return new ConditionConstant(
        chart().orElseThrow().condition(k.condition()), k.rows(), k.warnings());
  }
}
