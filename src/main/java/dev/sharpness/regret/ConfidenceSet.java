package dev.sharpness.regret;

/** The shape of the set that holds each row of Θ with high probability. */
public enum ConfidenceSet {
  /** The cross-polytope around the ellipsoid. It is √d times as wide, and has just 2d corners. */
  L1("l1"),

  /** The ellipsoid ‖θ − θ̂‖<sub>V</sub> ≤ √β of the paper's theorem. */
  ELLIPSOID("ellipsoid");

  private final String key;

  ConfidenceSet(String key) {
    this.key = key;
  }

  /** Returns the name that problem files use. */
  public String key() {
    return key;
  }
}
