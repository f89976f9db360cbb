package dev.sharpness.regret;

/** The three bounds on the regret. Each holds with probability 1 − 2δ. */
public enum BoundKind {
  /** The paper's theorem, with the sharpness of the reachable safe responses. */
  THEOREM("bound"),

  /** The paper's corollary: the theorem with nΓℓ in the place of Sharp(ℓ). */
  COROLLARY("corollaryBound"),

  /** The theorem's proof with tighter constants, and the T′ that makes it least. */
  REFINED("refinedBound");

  private final String key;

  BoundKind(String key) {
    this.key = key;
  }

  /** Returns the name that reports use. */
  public String key() {
    return key;
  }
}
