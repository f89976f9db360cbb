package dev.sharpness.regret;

/** The algorithm that a problem is predicted and simulated for. */
public enum LearnerKind {
  /** The paper's: T′ rounds of pure exploration, and then the optimistic action. */
  PAPER("paper"),

  /** No exploration phase: each action is tested against a ceiling on the optimum. */
  CERTIFIED("certified");

  private final String key;

  LearnerKind(String key) {
    this.key = key;
  }

  /** Returns the name that problem files use. */
  public String key() {
    return key;
  }
}
