package dev.sharpness.sets.internal.cover;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import dev.sharpness.sets.Norm;
import dev.sharpness.sets.Polytope;
import dev.sharpness.sets.internal.flat.OrthonormalChart;
import java.util.Optional;

/** A cover of a flat polytope in its chart, with a Euclidean H, carried into the whole space. */
record EmbeddedFamily(Family inChart, Polytope flat, OrthonormalChart chart, Norm norm)
    implements Family {
  @Override
  public Optional<Polytope> at(RationalVector point) {
    return Optional.of(point)
        .filter(flat::contains)
        .flatMap(inside -> inChart.at(chart.coordinates(inside)))
        .map(piece -> Polytope.hull(piece.vertices().stream().map(chart::point).toList()));
  }

  @Override
  public Enclosure largestK() {
    return chart.condition(inChart.largestK());
  }

  @Override
  public Enclosure smallestH() {
    return chart.length(inChart.smallestH()).dividedBy(norm.euclideanConstant(flat.dimension()));
  }

  @Override
  public String description() {
    return inChart.description();
  }
}
