package dev.sharpness.sets.internal.polytope;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import java.util.List;

/**
 * The vertex of a polytope that is farthest from the shrunk set, or the farthest that was found.
 *
 * @param distance encloses the largest distance of any vertex
 * @param from the vertex
 * @param to its projection onto the shrunk set
 * @param rows the rows that are tight at the vertex
 */
public record VertexLoss(
    Enclosure distance, RationalVector from, RationalVector to, List<Integer> rows) {
  /** Returns this with another upper end, which is not let below the value. */
  VertexLoss upTo(double upper) {
    double value = distance.value();
    return new VertexLoss(
        new Enclosure(value, distance.lower(), Math.max(value, upper)), from, to, rows);
  }
}
