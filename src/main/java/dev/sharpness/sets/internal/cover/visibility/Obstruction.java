package dev.sharpness.sets.internal.cover.visibility;

import dev.sharpness.numeric.RationalVector;

/** A place where a set is too thin to be covered by polytopes of one size. */
public record Obstruction(Kind kind, RationalVector point) {
  /** What is wrong at the point, the gravest first. */
  public enum Kind {
    CUSP(
        "The witness is the tip of a cusp: the walls there are tangent, and leave no room for the"
            + " corner of a polytope."),
    FLAT_PART("The witness is on a flat part of the set, where no polytope with interior fits."),
    ISOLATED_POINT("The witness is an isolated point of the set."),
    COVERED_CUSP(
        "The witness is the tip of a cusp. A wider part of the set holds the tip, but the polytopes"
            + " inside the cusp shrink to nothing, and Sharp(Δ)/Δ grows without bound."),
    SHELTERED_CUSP(
        "A cusp runs along a wider part of the set, across a gap that closes as fast as it does."
            + " The polytopes inside it shrink to nothing, so no Γ is finite; yet its points are"
            + " close to the wider part, so it is no witness against a linear bound.");

    private final String reason;

    Kind(String reason) {
      this.reason = reason;
    }

    public String reason() {
      return reason;
    }

    /** Returns whether no polytope with interior holds the point and lies in the set. */
    public boolean isUncovered() {
      return this != COVERED_CUSP && this != SHELTERED_CUSP;
    }
  }
}
