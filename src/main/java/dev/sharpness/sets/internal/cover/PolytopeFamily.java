package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Lazy;
import dev.sharpness.numeric.internal.TimePolicy;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.core.NormBall;
import dev.sharpness.sets.internal.cover.visibility.ConvexVisibleBalls;
import dev.sharpness.sets.internal.cover.visibility.VisibleBall;
import dev.sharpness.sets.internal.cover.visibility.VisibleBalls;
import dev.sharpness.sets.internal.flat.OrthonormalChart;
import dev.sharpness.sets.internal.polytope.ChebyshevCenter;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The cover of a polytope, chosen when it is first looked at. It is the polytope itself, unless its
 * K is only enclosed and simplices towards its largest ball have the smaller proved Γ.
 */
final class PolytopeFamily implements Family {
  private final Polytope polytope;
  private final Optional<OrthonormalChart> chart;
  private final Family itself;
  private final Lazy<Family> chosen;

  /** Takes a body, or a flat polytope with the chart in which it is one. */
  PolytopeFamily(
      Polytope polytope,
      Optional<OrthonormalChart> chart,
      Family itself,
      Norm norm,
      Supplier<Enclosure> diameter) {
    this.polytope = polytope;
    this.chart = chart;
    this.itself = itself;
    chosen = new Lazy<>(() -> itself.largestK().isFinished() ? itself : better(norm, diameter));
  }

  private Family better(Norm norm, Supplier<Enclosure> diameter) {
    Polytope solid = chart.map(OrthonormalChart::body).orElse(polytope);
    Polyhedron body = Polyhedron.of(solid);
    ChebyshevCenter cube = body.chebyshevCenter();
    // The largest cube holds a Euclidean ball of the same radius.
    ChebyshevCenter ball =
        Budget.current()
            .atMost(TimePolicy.ASIDE_SECONDS)
            .atLeast(TimePolicy.SETUP_SECONDS)
            .attempt(() -> body.chebyshevCenter(NormBall.of(Norm.EUCLIDEAN)))
            .orElse(cube);
    Enclosure across = diameter.get();
    VisibleBalls balls =
        new ConvexVisibleBalls(
            solid::contains,
            new VisibleBall(ball.point(), ball.depth()),
            chart.map(c -> c.length(across)).orElse(across).upper());
    if (!Double.isFinite(balls.largestReach())) {
      return itself;
    }
    Family simplices =
        chart
            .<Family>map(
                c ->
                    new EmbeddedFamily(
                        new SimplexFamily(balls, solid.dimension(), Norm.EUCLIDEAN),
                        polytope,
                        c,
                        norm))
            .orElseGet(() -> new SimplexFamily(balls, solid.dimension(), norm));
    return simplices.gamma(() -> across).upper() < itself.gamma(() -> across).upper()
        ? simplices
        : itself;
  }

  @Override
  public Optional<Polytope> at(RationalVector point) {
    return chosen.get().at(point);
  }

  @Override
  public Enclosure largestK() {
    return chosen.get().largestK();
  }

  @Override
  public Enclosure smallestH() {
    return chosen.get().smallestH();
  }

  @Override
  public List<Polytope> pieces() {
    return chosen.get().pieces();
  }

  @Override
  public String description() {
    return chosen.get().description()
        + (pieces().isEmpty() ? ", since the polytope's own K is only enclosed" : "");
  }
}
