package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Memo;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.internal.core.ErrorSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures one block of a polytope. Its vertices are looked for once, when first needed. */
final class BlockSharpness {
  private final Polyhedron body;
  private final ShrunkPolytope shrunk;
  private final Memo<VertexSample> sample;
  private @Nullable WorstVertex search;

  BlockSharpness(Polyhedron body, ErrorSet errors) {
    this.body = body;
    shrunk = ShrunkPolytope.of(body, errors);
    sample = new Memo<>(() -> VertexSample.of(body), VertexSample::complete);
  }

  ShrunkPolytope shrunk() {
    return shrunk;
  }

  /** Returns the sharpness; rows that only touch the worst corner are left out where known. */
  VertexLoss at(RationalInterval delta) {
    if (search == null) {
      search = new WorstVertex(shrunk, sample.get());
    }
    VertexLoss worst = search.at(delta);
    if (!sample.get().complete() || worst.rows().size() == body.dimension()) {
      return worst;
    }
    int[] facets = Budget.current().callOrElse(body::facets, () -> new int[0]);
    List<Integer> rows =
        worst.rows().stream()
            .filter(row -> facets.length == 0 || Arrays.binarySearch(facets, row) >= 0)
            .toList();
    return new VertexLoss(worst.distance(), worst.from(), worst.to(), rows);
  }
}
