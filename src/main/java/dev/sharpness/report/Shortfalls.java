package dev.sharpness.report;

import dev.sharpness.numeric.internal.Numerals;
import dev.sharpness.regret.BoundKind;
import dev.sharpness.regret.Prediction;
import dev.sharpness.regret.Problem;
import dev.sharpness.regret.RegretBound;
import java.util.List;
import java.util.Optional;

/** Where a bound falls short for a problem, and which run would do. */
final class Shortfalls {
  /** The bounds that get advice. The corollary applies where the theorem does, and is larger. */
  static final List<BoundKind> ADVISED = List.of(BoundKind.THEOREM, BoundKind.REFINED);

  private Shortfalls() {}

  /** Returns sentences on a bound that does not apply or is vacuous, and otherwise nothing. */
  static Optional<String> remark(PredictionResults results, BoundKind kind) {
    String subject = kind == BoundKind.THEOREM ? "The theorem" : "The refined bound";
    Optional<RegretBound> bound = results.prediction().bound(kind);
    if (bound.isEmpty()) {
      return Optional.of(
          subject
              + " does not cover this run: "
              + whyNot(results, kind)
              + informative(results, kind));
    }
    return bound
        .filter(RegretBound::isVacuous)
        .map(
            vacuous ->
                subject
                    + " is vacuous here: its total is above T·M·diameter(Y) = "
                    + Numerals.of(vacuous.trivial())
                    + ", which no safe run exceeds."
                    + informative(results, kind));
  }

  private static String whyNot(PredictionResults results, BoundKind kind) {
    Prediction prediction = results.prediction();
    long least = prediction.leastExploration(kind);
    long horizon = prediction.problem().horizon();
    if (least > Problem.LONGEST_HORIZON) {
      return "it needs more rounds of exploration than can be counted.";
    }
    if (least < horizon && prediction.problem().exploration().isPresent()) {
      return "it needs a T′ from "
          + least
          + " to "
          + (horizon - 1)
          + ", and the problem's exploration is "
          + prediction.exploration()
          + ".";
    }
    return "it needs at least "
        + least
        + " rounds of exploration, and the horizon is "
        + horizon
        + "."
        + Optional.ofNullable(results.coveredFrom().get(kind))
            .map(run -> " It applies from " + words(run))
            .orElse("");
  }

  private static String informative(PredictionResults results, BoundKind kind) {
    return Optional.ofNullable(results.informativeFrom().get(kind))
        .map(run -> " It says something from about " + words(run))
        .orElse(" No horizon up to 2^53 was found at which it says something.");
  }

  private static String words(RegretBound run) {
    return "T = " + run.horizon() + " on, with T′ = " + run.rounds() + ".";
  }
}
