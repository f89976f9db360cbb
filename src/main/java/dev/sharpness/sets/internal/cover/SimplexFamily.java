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

/** A {@link TurnedSimplex} for each point, towards its anchor. */
record SimplexFamily(VisibleBalls anchors, int dimension, Norm norm) implements Family {
  @Override
  public Optional<Polytope> at(RationalVector point) {
    return anchors.at(point).map(anchor -> TurnedSimplex.between(point, anchor));
  }

  @Override
  public Enclosure largestK() {
    return Enclosure.exactly(TurnedSimplex.largestK(dimension, anchors.largestReach()));
  }

  /** A Euclidean ball holds the norm's ball of 1/C times its radius. */
  @Override
  public Enclosure smallestH() {
    return Enclosure.of(anchors.smallestRadius())
        .times(Enclosure.exactly(TurnedSimplex.smallestInradius(dimension)))
        .dividedBy(norm.euclideanConstant(dimension));
  }

  @Override
  public String description() {
    return "a "
        + (dimension == 2 ? "triangle" : "simplex")
        + " for each point, turned from it towards a ball in the set of radius at least "
        + Numerals.of(Enclosure.of(anchors.smallestRadius()).lower(), RoundingMode.FLOOR);
  }
}
