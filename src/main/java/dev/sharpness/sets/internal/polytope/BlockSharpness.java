package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.internal.Budget;
import dev.sharpness.numeric.internal.Memo;
import dev.sharpness.numeric.internal.RationalInterval;
import dev.sharpness.sets.internal.core.ErrorSet;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Measures one block of a polytope. The method is chosen once, when first needed. */
final class BlockSharpness {
  private final Polyhedron body;
  private final ShrunkPolytope shrunk;
  private final Memo<Function<RationalInterval, VertexLoss>> method;

  BlockSharpness(Polyhedron body, ErrorSet errors) {
    this.body = body;
    shrunk = ShrunkPolytope.of(body, errors);
    method = new Memo<>(this::choose, any -> body.knowsVertices());
  }

  private Function<RationalInterval, VertexLoss> choose() {
    Optional<List<Vertex>> vertices = body.census().vertices();
    return vertices.isPresent()
        ? new WorstVertex(shrunk, vertices.get())::at
        : new VertexFreeSharpness(shrunk)::at;
  }

  Function<RationalInterval, VertexLoss> method() {
    return method.get();
  }

  ShrunkPolytope shrunk() {
    return shrunk;
  }

  /** Returns the sharpness; rows that only touch the worst corner are left out where known. */
  VertexLoss at(RationalInterval delta) {
    VertexLoss worst = method().apply(delta);
    if (!body.knowsVertices() || worst.rows().size() == body.dimension()) {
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
