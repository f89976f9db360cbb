package dev.sharpness.sets;

import dev.sharpness.numeric.Enclosure;
import java.util.List;

/**
 * The paper's K: the largest condition number of m independent irredundant rows of a polytope.
 *
 * @param condition K, with the rows at the scale in question
 * @param rows the worst rows that were found, counted from 0
 * @param warnings what the user should know about how K was counted
 */
public record ConditionConstant(Enclosure condition, List<Integer> rows, List<String> warnings) {
  /** Copies the lists. */
  public ConditionConstant {
    rows = List.copyOf(rows);
    warnings = List.copyOf(warnings);
  }
}
