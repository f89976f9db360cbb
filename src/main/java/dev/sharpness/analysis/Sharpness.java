package dev.sharpness.analysis;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.RationalVector;
import java.util.List;

/**
 * Sharp(Δ), with the two points that attain it. Where the enclosure is wide, they are the worst
 * pair that was found.
 *
 * @param delta the shrinkage Δ
 * @param distance the largest Euclidean distance from a point of the set to the shrunk set
 * @param from the point of the set that loses most
 * @param to its nearest point in the shrunk set
 * @param rows for a polytope, the rows that meet at {@code from}, counted from 0; otherwise empty
 */
public record Sharpness(
    double delta, Enclosure distance, RationalVector from, RationalVector to, List<Integer> rows) {
  /** Copies the rows. */
  public Sharpness {
    rows = List.copyOf(rows);
  }
}
