package dev.sharpness.report.html;

import dev.sharpness.numeric.Enclosure;
import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.report.AnalysisResults;
import dev.sharpness.report.Field;
import dev.sharpness.report.Text;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** What the analysis of a set means, in sentences. */
final class SetWords {
  private SetWords() {}

  /** Returns how far the set can be shrunk, and at what cost. */
  static String cost(AnalysisResults set) {
    Enclosure largest = set.analysis().maxShrinkage();
    String reach =
        "The set can be shrunk by "
            + (Text.isFinished(largest)
                ? "up to " + Words.rounded(largest.value())
                : "at least " + Numerals.of(largest.lower(), RoundingMode.FLOOR))
            + " in the "
            + Words.norm(set.analysis().norm());
    Enclosure slope = set.quantity(Field.SLOPE);
    if (slope == null) {
      return reach + ".";
    }
    return Double.isInfinite(slope.upper())
        ? reach + ", but no bound of the form c·Δ on the loss was found."
        : reach + ", and shrinking it by Δ loses " + Words.atMost(slope) + "·Δ.";
  }

  /** Returns what follows the headline. */
  static List<String> details(AnalysisResults set) {
    List<String> sentences = new ArrayList<>();
    Enclosure slope = set.quantity(Field.SLOPE);
    PaperBound.of(set)
        .filter(bound -> Double.isFinite(bound.slope().upper()))
        .ifPresent(
            bound ->
                sentences.add(
                    "The paper’s bound says "
                        + Words.atMost(bound.slope())
                        + "·Δ"
                        + (slope != null && Text.isFinished(slope) && Text.isFinished(bound.slope())
                            ? ", "
                                + Words.rounded(bound.slope().value() / slope.value())
                                + " times the tight one."
                            : ".")));
    return sentences;
  }

  /** Returns which of several sets is the sharpest, if their enclosures settle that. */
  static String ranking(List<AnalysisResults> sets) {
    for (AnalysisResults set : sets) {
      Enclosure own = set.quantity(Field.SLOPE);
      if (own != null
          && sets.stream()
              .filter(other -> !other.equals(set))
              .map(other -> other.quantity(Field.SLOPE))
              .allMatch(other -> other != null && other.upper() < own.lower())) {
        return "Of these "
            + sets.size()
            + " sets, "
            + set.name()
            + " is the sharpest: it can lose most for each unit of margin.";
      }
    }
    return "Of these " + sets.size() + " sets, none was shown to be sharper than all the others.";
  }
}
