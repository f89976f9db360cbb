package dev.sharpness.report.html;

import dev.sharpness.analysis.Quantity;
import dev.sharpness.numeric.Enclosure;
import dev.sharpness.report.AnalysisResults;
import java.util.Optional;

/** The paper's bound on a set's slope: from K for a polytope, and otherwise from Γ. */
record PaperBound(String formula, Enclosure slope) {
  /** Returns the bound, if the set has one and it was asked for. */
  static Optional<PaperBound> of(AnalysisResults set) {
    return Optional.ofNullable(set.quantity(Quantity.PAPER_SLOPE))
        .map(slope -> new PaperBound("√m·C·K", slope))
        .or(
            () ->
                set.shows(Quantity.GAMMA)
                    ? set.verdicts().slopeBound().map(slope -> new PaperBound("√m·C·Γ", slope))
                    : Optional.empty());
  }
}
