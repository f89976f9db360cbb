package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.cover.visibility.TurnedSimplex;
import dev.sharpness.sets.internal.cover.visibility.VisibleBalls;
import java.math.RoundingMode;
import java.util.Optional;

/** A {@link TurnedSimplex} for each point, towards its visible ball. */
record SimplexFamily(VisibleBalls balls, int dimension, Norm norm) implements Family {
  @Override
  public Optional<Polytope> at(RationalVector point) {
    return balls.at(point).map(ball -> TurnedSimplex.between(point, ball));
  }

  @Override
  public Enclosure largestK() {
    return Enclosure.exactly(TurnedSimplex.largestK(dimension, balls.largestReach()));
  }

  /** A Euclidean ball holds the norm's ball of 1/C times its radius. */
  @Override
  public Enclosure smallestH() {
    return Enclosure.of(balls.smallestRadius())
        .times(Enclosure.exactly(TurnedSimplex.smallestInradius(dimension)))
        .dividedBy(norm.euclideanConstant(dimension));
  }

  @Override
  public String description() {
    return "a "
        + (dimension == 2 ? "triangle" : "simplex")
        + " for each point, turned from it towards a ball in the set of radius at least "
        + Numerals.of(Enclosure.of(balls.smallestRadius()).lower(), RoundingMode.FLOOR);
  }
}
