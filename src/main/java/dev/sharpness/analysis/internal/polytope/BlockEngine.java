package dev.sharpness.analysis.internal.polytope;

import dev.sharpness.analysis.Sharpness;
import dev.sharpness.analysis.internal.Memo;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.FarthestPair;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.internal.core.ErrorSet;
import dev.sharpness.sets.internal.polytope.Polyhedron;
import dev.sharpness.sets.internal.polytope.Vertex;
import dev.sharpness.sets.internal.polytope.VertexSample;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures one block of a polytope. Its vertices are looked for once, when first needed. */
final class BlockEngine {
  private final Polyhedron body;
  private final ShrunkPolytope shrinking;
  private final Memo<VertexSample> sample;
  private @Nullable WorstVertex search;

  BlockEngine(Polyhedron body, ErrorSet errors) {
    this.body = body;
    shrinking = new ShrunkPolytope(body, errors);
    sample = new Memo<>(() -> VertexSample.of(body), VertexSample::complete);
  }

  ShrunkPolytope shrinking() {
    return shrinking;
  }

  /** Returns the sharpness; rows that only touch the worst corner are left out where known. */
  Sharpness at(RationalInterval delta) {
    if (search == null) {
      search = new WorstVertex(shrinking, sample.get());
    }
    Sharpness worst = search.at(delta);
    if (!sample.get().complete() || worst.rows().size() == body.dimension()) {
      return worst;
    }
    int[] facets = Budget.current().callOrElse(body::facets, () -> new int[0]);
    List<Integer> rows =
        worst.rows().stream()
            .filter(row -> facets.length == 0 || Arrays.binarySearch(facets, row) >= 0)
            .toList();
    return new Sharpness(worst.delta(), worst.distance(), worst.from(), worst.to(), rows);
  }

  Enclosure diameter() {
    List<Vertex> vertices = sample.get().vertices();
    double upper = 2 * sample.get().unknownReach(new double[body.dimension()]);
    double error = vertices.stream().mapToDouble(Vertex::error).max().orElse(0);
    if (vertices.isEmpty() || !Double.isFinite(error)) {
      return Enclosure.between(0, Double.POSITIVE_INFINITY);
    }
    FarthestPair pair = FarthestPair.of(vertices.stream().map(Vertex::local).toList());
    upper = Math.max(upper, pair.bound() + 4 * body.dimension() * error);
    Vertex first = vertices.get(pair.first());
    Vertex second = vertices.get(pair.second());
    Enclosure found =
        Budget.current()
            .atLeast(1)
            .callOrElse(
                () ->
                    Enclosure.sqrt(
                        first.exact(body.rows()).squaredDistance(second.exact(body.rows()))),
                () -> Enclosure.exactly(0));
    upper = Math.max(found.upper(), Math.nextUp(Math.scalb(upper, body.frame().exponent())));
    return new Enclosure(found.value(), found.lower(), upper);
  }
}
