package dev.sharpness.report;

import dev.sharpness.sets.Norm;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The questions for an analysis. No more is computed than they need.
 *
 * @param norm the norm of the ball to shrink by
 * @param fields the quantities that are wanted
 * @param deltas the Δs at which the sharpness is wanted
 * @param curvePoints how many evenly spaced Δs follow them; may be 0
 * @param maxLoss the loss for which the largest Δ is wanted, if any
 * @param asides wanted fields that are not worth waiting for: a wide enclosure of them will do
 */
public record AnalysisRequest(
    Norm norm,
    Set<Field> fields,
    List<Double> deltas,
    int curvePoints,
    @Nullable Double maxLoss,
    Set<Field> asides) {

  /** Returns whether any of these fields is wanted. */
  public boolean wants(Field... any) {
    return Arrays.stream(any).anyMatch(fields::contains);
  }
}
