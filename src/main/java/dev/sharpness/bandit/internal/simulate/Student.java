package dev.sharpness.bandit.internal.simulate;

/** Student's t distribution, from the finite series that whole degrees of freedom give. */
final class Student {
  private static final int BISECTIONS = 55;

  private Student() {}

  /** Returns the t with P(|T| ≤ t) = {@code probability}. */
  static double halfWidth(double probability, int freedom) {
    double low = 0;
    double high = Math.PI / 2;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (within(middle, freedom) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sqrt(freedom) * StrictMath.tan(high);
  }

  /** Returns P(|T| ≤ √freedom·tan(angle)). */
  private static double within(double angle, int freedom) {
    boolean odd = freedom % 2 == 1;
    double cos = StrictMath.cos(angle);
    double term = StrictMath.sin(angle) * (odd ? cos : 1);
    double sum = 0;
    for (int power = freedom % 2; power <= freedom - 2; power += 2) {
      sum += term;
      term *= cos * cos * (power + 1) / (power + 2);
    }
    return odd ? (angle + sum) * 2 / Math.PI : sum;
  }
}
