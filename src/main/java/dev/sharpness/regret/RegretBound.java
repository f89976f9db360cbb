package dev.sharpness.regret;

/**
 * One bound on the regret of a run, term by term.
 *
 * @param kind which bound this is
 * @param horizon T, the number of rounds
 * @param rounds T′, the number of rounds of pure exploration
 * @param shrinkage ℓ, the safety margin that is left after exploration
 * @param exploration what pure exploration can cost
 * @param sharpness what keeping the margin ℓ can cost
 * @param estimation what the error of the estimate can cost
 * @param trivial T·M·diameter(Y), which any safe policy stays below
 */
public record RegretBound(
    BoundKind kind,
    long horizon,
    long rounds,
    double shrinkage,
    double exploration,
    double sharpness,
    double estimation,
    double trivial) {

  /** Returns the sum of the three terms. */
  public double total() {
    return exploration + sharpness + estimation;
  }

  /** Returns whether the bound says nothing, being above the trivial one. */
  public boolean isVacuous() {
    return total() > trivial;
  }

  /** Returns the name of the largest term: exploration, sharpness or estimation. */
  public String dominantTerm() {
    if (exploration >= Math.max(sharpness, estimation)) {
      return "exploration";
    }
    return sharpness >= estimation ? "sharpness" : "estimation";
  }
}
