package dev.sharpness.analysis.internal.polytope;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Engine;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Doubles;
import dev.sharpness.numeric.internal.FarthestPair;
import dev.sharpness.numeric.internal.Matrices;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.OutsideTheoryException;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.ExactBox;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.polytope.PolytopeSharpness;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Encloses what it can of a hull whose facets are too many to find. The hull of some of the points
 * holds a ball of radius r, so H ≥ r and Sharp(Δ) ≤ diameter·min(Δ/r, 1); the bounding box limits
 * H.
 */
public final class PointCloudEngine implements Engine {
  private final List<RationalVector> points;
  private final Norm norm;
  private final Engine inner;
  private @Nullable Enclosure diameter;

  /**
   * Grows the inner hull for half of the budget.
   *
   * @throws OutsideTheoryException if the points lie in a hyperplane
   */
  public PointCloudEngine(List<RationalVector> points, Norm norm) {
    this.points = points;
    this.norm = norm;
    int m = points.get(0).dimension();
    List<RationalVector> spokes = points.stream().map(point -> point.minus(points.get(0))).toList();
    Set<RationalVector> some = new LinkedHashSet<>(List.of(points.get(0)));
    Arrays.stream(Matrices.independentRows(m, spokes)).forEach(i -> some.add(points.get(i)));
    Engine best = engineOf(some);
    Budget budget = Budget.current().share(TimePolicy.EVEN_SHARE);
    Iterator<RationalVector> others = points.iterator();
    while (others.hasNext()) {
      for (int more = 1 + some.size() / m; more > 0 && others.hasNext(); more--) {
        some.add(others.next());
      }
      Optional<Engine> larger = budget.attempt(() -> engineOf(some));
      if (larger.isEmpty()) {
        break;
      }
      best = larger.get();
    }
    inner = best;
  }

  private Engine engineOf(Set<RationalVector> some) {
    return new PolytopeEngine(Polytope.hull(List.copyOf(some)).requireBody(), NormBall.of(norm));
  }

  @Override
  public Enclosure maxShrinkage() {
    double upper = Enclosure.of(Collections.min(ExactBox.of(points).size().toList())).upper() / 2;
    double lower = inner.maxShrinkage().lower();
    return new Enclosure(lower, lower, Math.max(lower, upper));
  }

  @Override
  public RationalVector center() {
    return inner.center();
  }

  @Override
  public Sharpness at(double delta) {
    double radius = inner.maxShrinkage().lower();
    Enclosure linear =
        slope().times(Enclosure.between(Math.min(delta, radius * LAST_FRACTION), delta));
    double upper = Math.min(linear.upper(), diameter().upper());
    return new Sharpness(
        delta, Enclosure.between(linear.lower(), upper), farthest(), center(), List.of());
  }

  @Override
  public Enclosure slope() {
    Enclosure least = PolytopeSharpness.leastSlope(norm, center().dimension());
    return Enclosure.between(least.lower(), diameter().dividedBy(inner.maxShrinkage()).upper());
  }

  private RationalVector farthest() {
    return Collections.max(
        points,
        Comparator.comparingDouble(point -> Doubles.length(point.minus(center()).toDoubles())));
  }

  private Enclosure diameter() {
    if (diameter == null) {
      diameter = FarthestPair.diameter(points);
    }
    return diameter;
  }
}
